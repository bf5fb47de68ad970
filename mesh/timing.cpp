#include "mesh/timing.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <stdexcept>
#include <string_view>

namespace kilnflow::mesh {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::size_t most_tasks = 40;
constexpr std::size_t longest_name = 47;

struct Account {
  std::array<char, longest_name + 1> name{};
  std::array<double, 3> figures{};  // seconds, calls and bytes
};

struct Ledger {
  std::array<Account, most_tasks> accounts;
  std::array<const char*, most_tasks> literals{};  // to find most accounts by address
  int count = 0;
  int running = -1;
  Clock::time_point since;

  int account_of(const char* task) {
    const auto known = std::ranges::find(literals, task) - literals.begin();
    if (known < count) return static_cast<int>(known);
    const std::string_view name = std::string_view(task).substr(0, longest_name);
    for (int index = 0; index < count; ++index) {
      if (name == accounts[index].name.data()) return index;
    }
    if (count == std::ssize(accounts)) throw std::logic_error("too many timed tasks");
    literals[count] = task;
    std::ranges::copy(name, accounts[count].name.begin());
    return count++;
  }

  void switch_to(int task) {
    const Clock::time_point now = Clock::now();
    if (running >= 0) accounts[running].figures[0] += std::chrono::duration<double>(now - since).count();
    running = task;
    since = now;
  }
};

Ledger& ledger() {
  static Ledger only;
  return only;
}

}  // namespace

void start_timing() { ledger().switch_to(ledger().account_of("all else")); }

std::vector<Cost> costs(MPI_Comm communicator) {
  Ledger& own = ledger();
  own.switch_to(own.running);
  std::array<Account, most_tasks> first = own.accounts;
  MPI_Bcast(first.data(), sizeof first, MPI_BYTE, 0, communicator);
  std::vector<Cost> result;
  for (const Account& account : first) {
    if (account.name.front() == '\0') break;
    const auto* same = std::ranges::find(own.accounts, account.name, &Account::name);
    std::array<double, 3> figures = same != own.accounts.end() ? same->figures : std::array<double, 3>{};
    MPI_Allreduce(MPI_IN_PLACE, figures.data(), 3, MPI_DOUBLE, MPI_MAX, communicator);
    result.push_back({account.name.data(), figures[0], figures[1], figures[2]});
  }
  return result;
}

Timed::Timed(const char* task, double bytes) : outer_(ledger().running) {
  if (outer_ < 0) return;
  Ledger& own = ledger();
  own.switch_to(own.account_of(task));
  own.accounts[own.running].figures[1] += 1.0;
  own.accounts[own.running].figures[2] += bytes;
}

Timed::~Timed() {
  if (outer_ >= 0) ledger().switch_to(outer_);
}

}  // namespace kilnflow::mesh
