#pragma once
#include <cstdlib>
#define KNOB(name, value)                                                                      \
  ([]() {                                                                                      \
    static const double knob_v = std::getenv(#name) ? std::atof(std::getenv(#name)) : (value); \
    return knob_v;                                                                             \
  }())
