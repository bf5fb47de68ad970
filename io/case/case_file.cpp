#include "io/case/case_file.hpp"
