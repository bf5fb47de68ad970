#include "mesh/grading.hpp"
