#include "io/api/run_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <future>
#include <utility>

#include "io/api/case_overview.hpp"
#include "io/api/checkpoint_schedule.hpp"
#include "io/api/provenance.hpp"
#include "io/api/set_points.hpp"
#include "io/api/solve_case.hpp"
#include "io/formats/collective.hpp"
#include "io/report/report.hpp"
#include "io/report/terminal/progress.hpp"
#include "io/report/terminal/run_report.hpp"
#include "io/results/checkpoints.hpp"
#include "io/results/file_names.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/own_files.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/results.hpp"
#include "solver/plant/network.hpp"
#include "solver/steady/blend.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

/// Seconds for which a resumed run waits for the folder: ranks outlive a launcher that is killed by about one.
constexpr double patience_on_resuming = 5.0;

ExitCode exit_code(solver::Status status) {
  switch (status) {
    case solver::Status::converged: return ExitCode::success;
    case solver::Status::not_converged: return ExitCode::not_converged;
    case solver::Status::diverged: return ExitCode::diverged;
    case solver::Status::interrupted: return ExitCode::interrupted;
  }
  throw std::logic_error("a status has no exit code");
}

class CaseRun {
 public:
  CaseRun(const CaseFile& file, RunRecord& record, const RunOptions& options, MPI_Comm communicator)
      : file_(file),
        record_(record),
        options_(options),
        communicator_(communicator),
        speaks_(rank_of(communicator) == 0),
        label_{.resolved_case = file.resolved, .case_digest = case_digest(file.resolved)},
        schedule_(options.deadline, options.checkpoint_interval, communicator) {}

  solver::Solution run() {
    if (writes()) take_folder();
    if (options_.resume) find_own_checkpoint();
    if (!stored_ && !options_.start_from.empty()) find_start();
    if (!stored_ && options_.start != nullptr) label_.started_from = "an earlier run in the same process";
    record_.ranks = size_of(communicator_);
    record_.notes = file_.notes;
    record_.provenance = {.case_digest = label_.case_digest,
                          .tolerance = file_.problem->controls.tolerance,
                          .attempts = label_.attempts,
                          .started_from = label_.started_from};
    solver::Solution solution = solve();
    await_checkpoint();
    if (solution.status == solver::Status::interrupted)
      solution.failure = schedule_.reason().empty() ? "the run was cancelled" : schedule_.reason();
    if (!unwritten_.empty()) warnings_.push_back(fmt::format("the last checkpoint is missing: {}", unwritten_));
    solution.warnings.insert(solution.warnings.end(), warnings_.begin(), warnings_.end());
    if (options_.more_warnings) {
      for (std::string& warning : options_.more_warnings()) solution.warnings.push_back(std::move(warning));
    }
    // The report comes first, so that the figures of a long run outlive a full disk.
    say('\n' + run_report(solution, record_.seconds_so_far()) + set_point_report(file_, record_) +
        note_lines(file_.notes));
    if (solution.status == solver::Status::interrupted && !unwritten_.empty()) throw std::runtime_error(unwritten_);
    if (!writes()) return solution;
    std::vector<std::string> earlier;
    if (speaks_) earlier = optional_results_in(options_.folder);
    write(solution);
    on_first_rank(communicator_, [&] { remove_leftovers(options_.folder, earlier, outputs(), file_.files); });
    return solution;
  }

 private:
  [[nodiscard]] bool writes() const { return !options_.folder.empty(); }

  void say(std::string_view text) const {
    if (speaks_) options_.output(text);
  }

  [[nodiscard]] std::vector<Output> outputs() const {
    return outputs_of_run(*file_.problem, file_.resolved, size_of(communicator_));
  }

  [[nodiscard]] std::string refusal_of_folder() const {
    const std::string& folder = options_.folder;
    require_replaceable(folder, outputs(), file_.files);
    if (!file_.problem->has_domain() && fs::exists(fs::path(folder) / hdf5_file)) {
      return fmt::format("{} holds a field run, whose summary.json would be lost; give another --out", folder);
    }
    const std::string contents = options_.overwrite ? "" : foreign_contents(folder, file_, label_.case_digest);
    if (contents.empty()) return "";
    return fmt::format("{} holds {}.\nGive another --out{}, or --overwrite to replace what is there.", folder, contents,
                       options_.resume ? fmt::format(", with --start-from {} to begin at its state", folder) : "");
  }

  void take_folder() {
    std::string refusal;
    const auto take = [&] {
      lock_.emplace(options_.folder, options_.resume ? patience_on_resuming : 0.0);
      require_writable(options_.folder);
      if (!lock_->is_effective()) {
        warnings_.push_back(
            fmt::format("{} is on a file system without locks; start no other run there", options_.folder));
      }
      try {
        refusal = refusal_of_folder();
      } catch (const std::invalid_argument& error) {
        refusal = error.what();
      }
    };
    if (size_of(communicator_) == 1) {
      take();  // so that `FolderInUse` keeps its type
    } else {
      on_first_rank(communicator_, take);
    }
    broadcast(refusal, 0, communicator_);
    if (!refusal.empty()) throw std::invalid_argument(refusal);
  }

  void find_own_checkpoint() {
    const auto is_own = [&](const CheckpointLabel& label) {
      return label.case_digest == label_.case_digest ||
             case_difference(label.resolved_case, label.version, file_).empty();
    };
    FoundCheckpoint found = find_checkpoint(options_.folder, is_own, communicator_);
    newest_is_damaged_ = !found.damage.empty();
    if (!found.reader && newest_is_damaged_) {
      throw std::runtime_error(fmt::format("cannot resume: {}; run without --resume to start afresh", found.damage));
    }
    if (!found.reader) {
      notes_ += fmt::format("Note: {} has no checkpoint of this case to resume.\n", options_.folder);
      return;
    }
    use(std::move(found), "Resuming from");
    // The trials of a search by another release would not come out the same now.
    is_own_ = file_.set_points.empty() || stored_->label().version == program_version();
    label_.attempts = stored_->label().attempts + 1;
    label_.started_from = stored_->label().started_from;
  }

  void find_start() {
    fs::path folder = options_.start_from;
    if (folder.filename() == checkpoint_file) folder = folder.has_parent_path() ? folder.parent_path() : ".";
    FoundCheckpoint found = find_checkpoint(
        folder, [](const CheckpointLabel&) { return true; }, communicator_);
    if (found.reader) {
      label_.started_from = options_.start_from;
      use(std::move(found), "Starting from");
      return blend_start();
    }
    const std::string fault =
        found.damage.empty() ? fmt::format("{} holds no {}", folder.string(), checkpoint_file) : found.damage;
    if (!options_.start_is_optional) {
      throw std::invalid_argument(fmt::format("--start-from: {}; give the folder of an earlier run", fault));
    }
    warnings_.push_back(fmt::format("the run started afresh, since {}", fault));
  }

  /// The weights hold only for all of the folders together.
  void blend_start() {
    std::vector<solver::Blend::Part> parts;
    for (const auto& [folder, weight] : options_.blend_with) {
      FoundCheckpoint found = find_checkpoint(
          folder, [](const CheckpointLabel&) { return true; }, communicator_);
      if (!found.reader || !found.damage.empty()) return;
      parts.push_back({blended_.emplace_back(std::move(found.reader)).get(), weight});
    }
    if (!parts.empty()) blend_.emplace(*stored_, std::move(parts));
  }

  void use(FoundCheckpoint found, std::string_view verb) {
    stored_ = std::move(found.reader);
    if (!found.damage.empty()) {
      warnings_.push_back(fmt::format("{}; the previous checkpoint was used", found.damage));
      notes_ += fmt::format("Note: {}; falling back to the previous checkpoint.\n", found.damage);
    }
    notes_ += fmt::format("{} {}.\n", verb, stored_->path());
  }

  /// A checkpoint that cannot be written is no reason to give up the solve.
  void checkpoint(const solver::Serialiser& serialise, const solver::Observer& observer) {
    if (options_.keep) options_.keep(serialise);
    if (!writes()) return schedule_.note_checkpoint();
    await_checkpoint();
    try {
      publishing_ = replace_checkpoint(options_.folder, label_, serialise, newest_is_damaged_, communicator_);
      is_publishing_ = true;
    } catch (const std::runtime_error& error) {
      const bool is_new = std::exchange(unwritten_, error.what()).empty();
      if (is_new && observer.notice) observer.notice(fmt::format("{}; any earlier checkpoint stays", unwritten_));
    }
    schedule_.note_checkpoint();
  }

  void await_checkpoint() {
    if (!std::exchange(is_publishing_, false)) return;
    try {
      on_first_rank(communicator_, [&] { publishing_.get(); });
      newest_is_damaged_ = false;
      unwritten_.clear();
    } catch (const std::runtime_error& error) {
      unwritten_ = error.what();
    }
  }

  solver::Solution solve() {
    const solver::Case& problem = *file_.problem;
    double cells = 1.0;
    if (problem.has_domain()) {
      const solver::Preview preview = solver::preview(problem);
      cells = 1.0 * preview.cells_z * preview.cells_r * preview.cells_theta;
      say(fmt::format("kilnflow {}: {}, {} on {}\n{}", program_version(), record_.case_file, mesh_text(preview),
                      counted(record_.ranks, "rank"), set_up_text(file_)));
    } else {
      say(fmt::format("kilnflow {}: {}, {} without a domain\n", program_version(), record_.case_file,
                      counted(std::ssize(problem.network->sheet().units), "unit")));
    }
    say(notes_);

    ProgressDisplay display(options_.columns, [this](std::string_view text) { say(text); });
    solver::Observer observer;
    observer.iteration = [&](const solver::Progress& progress) {
      schedule_.expect_growth(std::min(cells / static_cast<double>(progress.cells), 8.0));
      if (speaks_) display.iteration(progress, record_.seconds_so_far());
    };
    if (problem.has_domain()) observer.notice = [&](std::string_view text) { display.notice(text); };
    observer.request = [&](int iterations) {
      return options_.is_cancelled && options_.is_cancelled() ? solver::Request::stop : schedule_.request(iterations);
    };
    observer.checkpoint = [&](const solver::Serialiser& serialise) { checkpoint(serialise, observer); };
    solver::Archive* const origin = blend_ ? static_cast<solver::Archive*>(&*blend_) : stored_.get();
    return solve_case(file_, record_, communicator_, observer, {origin != nullptr ? origin : options_.start, is_own_},
                      options_.folder);
  }

  void write(const solver::Solution& solution) const {
    const std::string& folder = options_.folder;
    if (!file_.problem->has_domain()) {
      write_unit_results(folder, solution, record_, report_or_excuse);
      return say(fmt::format("\nThe results are in {}; open its {} in a browser.\n", folder, report_file));
    }
    write_results(folder, solution, record_, report_or_excuse, communicator_);
    say(fmt::format("\nOpen {} in a browser, or {} in ParaView.\n", (fs::path(folder) / report_file).string(),
                    (fs::path(folder) / (solution.transient ? paraview_series_file : paraview_file)).string()));
  }

  const CaseFile& file_;
  RunRecord& record_;
  const RunOptions& options_;
  MPI_Comm communicator_;
  bool speaks_;
  CheckpointLabel label_;
  CheckpointSchedule schedule_;
  std::optional<FolderLock> lock_;  // on the first rank
  std::future<void> publishing_;    // there too; it ends before the lock does
  bool is_publishing_ = false;
  std::unique_ptr<CheckpointReader> stored_;
  std::vector<std::unique_ptr<CheckpointReader>> blended_;
  std::optional<solver::Blend> blend_;
  bool is_own_ = false;
  bool newest_is_damaged_ = false;
  std::string unwritten_;  // why the last checkpoint failed, if it did
  std::string notes_;      // to follow the header
  std::vector<std::string> warnings_;
};

}  // namespace

ExitCode run_case(const CaseFile& file, RunRecord& record, const RunOptions& options, MPI_Comm communicator) {
  return exit_code(solution_of_run(file, record, options, communicator).status);
}

solver::Solution solution_of_run(const CaseFile& file, RunRecord& record, const RunOptions& options,
                                 MPI_Comm communicator) {
  return CaseRun(file, record, options, communicator).run();
}

}  // namespace kilnflow::io
