#pragma once

#include <array>
#include <string_view>

namespace kilnflow::physics {

struct Atoms {
  int carbon = 0, hydrogen = 0, oxygen = 0, nitrogen = 0, sulphur = 0, argon = 0, helium = 0;

  /// kg/mol, from the abridged IUPAC atomic weights, so that reactions conserve mass to round-off.
  [[nodiscard]] constexpr double molar_mass() const {
    return 1e-3 * (12.011 * carbon + 1.008 * hydrogen + 15.999 * oxygen + 14.007 * nitrogen + 32.06 * sulphur +
                   39.95 * argon + 4.0026 * helium);
  }
};

/// What kinetic theory needs to know of a molecule.
struct Molecule {
  int rotations = 0;        // degrees of freedom: 0 for an atom, 2 if linear, else 3
  double well_depth = 0.0;  // K
  double diameter = 0.0;    // m
  double relaxation = 0.0;  // collisions to relax rotation at 298 K
};

struct SpeciesData {
  /// As published: cp/R = a1 + a2 T + ... + a5 T^4; a6 and a7 are the constants of enthalpy and entropy.
  using Nasa7 = std::array<double, 7>;

  std::string_view name;
  Atoms atoms;
  Molecule molecule;
  Nasa7 low;  // below 1000 K
  Nasa7 high;
};

/// The species that a stream can carry. A row is all that one needs, and results list them in this order. From
/// GRI-Mech 3.0 (Smith et al. 1999), except where noted.
inline constexpr auto species_data = std::to_array<SpeciesData>({
    {.name = "N2",
     .atoms = {.nitrogen = 2},
     .molecule = {.rotations = 2, .well_depth = 97.53, .diameter = 3.621e-10, .relaxation = 4.0},
     .low = {3.298677, 1.4082404e-03, -3.963222e-06, 5.641515e-09, -2.444854e-12, -1020.8999, 3.950372},
     .high = {2.92664, 1.4879768e-03, -5.68476e-07, 1.0097038e-10, -6.753351e-15, -922.7977, 5.980528}},
    {.name = "O2",
     .atoms = {.oxygen = 2},
     .molecule = {.rotations = 2, .well_depth = 107.4, .diameter = 3.458e-10, .relaxation = 3.8},
     .low = {3.78245636, -2.99673416e-03, 9.84730201e-06, -9.68129509e-09, 3.24372837e-12, -1063.94356, 3.65767573},
     .high = {3.28253784, 1.48308754e-03, -7.57966669e-07, 2.09470555e-10, -2.16717794e-14, -1088.45772, 5.45323129}},
    {.name = "Ar",
     .atoms = {.argon = 1},
     .molecule = {.rotations = 0, .well_depth = 136.5, .diameter = 3.33e-10, .relaxation = 0.0},
     .low = {2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366},
     .high = {2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366}},
    {.name = "CO2",
     .atoms = {.carbon = 1, .oxygen = 2},
     .molecule = {.rotations = 2, .well_depth = 244.0, .diameter = 3.763e-10, .relaxation = 2.1},
     .low = {2.35677352, 8.98459677e-03, -7.12356269e-06, 2.45919022e-09, -1.43699548e-13, -4.83719697e+04, 9.90105222},
     .high = {3.85746029, 4.41437026e-03, -2.21481404e-06, 5.23490188e-10, -4.72084164e-14, -4.8759166e+04,
              2.27163806}},
    {.name = "H2O",
     .atoms = {.hydrogen = 2, .oxygen = 1},
     .molecule = {},  // steam has correlations of its own
     .low = {4.19864056, -2.0364341e-03, 6.52040211e-06, -5.48797062e-09, 1.77197817e-12, -3.02937267e+04,
             -0.849032208},
     .high = {3.03399249, 2.17691804e-03, -1.64072518e-07, -9.7041987e-11, 1.68200992e-14, -3.00042971e+04, 4.9667701}},
    {.name = "CO",
     .atoms = {.carbon = 1, .oxygen = 1},
     .molecule = {.rotations = 2, .well_depth = 98.1, .diameter = 3.65e-10, .relaxation = 1.8},
     .low = {3.57953347, -6.1035368e-04, 1.01681433e-06, 9.07005884e-10, -9.04424499e-13, -1.4344086e+04, 3.50840928},
     .high = {2.71518561, 2.06252743e-03, -9.98825771e-07, 2.30053008e-10, -2.03647716e-14, -1.41518724e+04,
              7.81868772}},
    {.name = "H2",
     .atoms = {.hydrogen = 2},
     .molecule = {.rotations = 2, .well_depth = 38.0, .diameter = 2.92e-10, .relaxation = 280.0},
     .low = {2.34433112, 7.98052075e-03, -1.9478151e-05, 2.01572094e-08, -7.37611761e-12, -917.935173, 0.683010238},
     .high = {3.3372792, -4.94024731e-05, 4.99456778e-07, -1.79566394e-10, 2.00255376e-14, -950.158922, -3.20502331}},
    {.name = "CH4",
     .atoms = {.carbon = 1, .hydrogen = 4},
     .molecule = {.rotations = 3, .well_depth = 141.4, .diameter = 3.746e-10, .relaxation = 13.0},
     .low = {5.14987613, -0.0136709788, 4.91800599e-05, -4.84743026e-08, 1.66693956e-11, -1.02466476e+04, -4.64130376},
     .high = {0.074851495, 0.0133909467, -5.73285809e-06, 1.22292535e-09, -1.0181523e-13, -9468.34459, 18.437318}},
    {.name = "C2H6",
     .atoms = {.carbon = 2, .hydrogen = 6},
     .molecule = {.rotations = 3, .well_depth = 252.3, .diameter = 4.302e-10, .relaxation = 1.5},
     .low = {4.29142492, -5.5015427e-03, 5.99438288e-05, -7.08466285e-08, 2.68685771e-11, -1.15222055e+04, 2.66682316},
     .high = {1.0718815, 0.0216852677, -1.00256067e-05, 2.21412001e-09, -1.9000289e-13, -1.14263932e+04, 15.1156107}},
    {.name = "C3H8",
     .atoms = {.carbon = 3, .hydrogen = 8},
     .molecule = {.rotations = 3, .well_depth = 266.8, .diameter = 4.982e-10, .relaxation = 1.0},
     .low = {0.93355381, 0.026424579, 6.1059727e-06, -2.1977499e-08, 9.5149253e-12, -1.395852e+04, 19.201691},
     .high = {7.5341368, 0.018872239, -6.2718491e-06, 9.1475649e-10, -4.7838069e-14, -1.6467516e+04, -17.892349}},
    // n-Butane. Polynomials: McBride, Gordon and Reno (1993). Potential: Svehla (1962). Relaxation: assumed.
    {.name = "C4H10",
     .atoms = {.carbon = 4, .hydrogen = 10},
     .molecule = {.rotations = 3, .well_depth = 531.4, .diameter = 4.687e-10, .relaxation = 1.0},
     .low = {6.14746806, 1.55947389e-04, 9.67913517e-05, -1.2548391e-07, 4.97816555e-11, -1.75994402e+04, -1.09409879},
     .high = {9.44535834, 0.0257858073, -9.23619122e-06, 1.48632755e-09, -8.87897158e-14, -2.01382165e+04,
              -26.3470076}},
    {.name = "C2H4",
     .atoms = {.carbon = 2, .hydrogen = 4},
     .molecule = {.rotations = 3, .well_depth = 280.8, .diameter = 3.971e-10, .relaxation = 1.5},
     .low = {3.95920148, -7.57052247e-03, 5.70990292e-05, -6.91588753e-08, 2.69884373e-11, 5089.77593, 4.09733096},
     .high = {2.03611116, 0.0146454151, -6.71077915e-06, 1.47222923e-09, -1.25706061e-13, 4939.88614, 10.3053693}},
    // Polynomials: McBride, Gordon and Reno (1993). Potential: Svehla (1962). Relaxation: assumed.
    {.name = "H2S",
     .atoms = {.hydrogen = 2, .sulphur = 1},
     .molecule = {.rotations = 3, .well_depth = 301.1, .diameter = 3.623e-10, .relaxation = 1.0},
     .low = {3.9323476, -5.0260905e-04, 4.5928473e-06, -3.1807214e-09, 6.6497561e-13, -3650.5359, 2.3157905},
     .high = {2.7452199, 4.0434607e-03, -1.538451e-06, 2.7520249e-10, -1.8592095e-14, -3419.9444, 8.0546745}},
    // Polynomials: McBride, Gordon and Reno (1993). Potential: Svehla (1962). Relaxation: assumed.
    {.name = "SO2",
     .atoms = {.oxygen = 2, .sulphur = 1},
     .molecule = {.rotations = 3, .well_depth = 335.4, .diameter = 4.112e-10, .relaxation = 1.0},
     .low = {3.2665338, 5.3237902e-03, 6.8437552e-07, -5.2810047e-09, 2.5590454e-12, -3.6908148e+04, 9.66465108},
     .high = {5.2451364, 1.9704204e-03, -8.0375769e-07, 1.5149969e-10, -1.0558004e-14, -3.7558227e+04, -1.07404892}},
    // Polynomials: McBride, Gordon and Reno (1993). Potential: Svehla (1962). Relaxation: assumed.
    {.name = "S2",
     .atoms = {.sulphur = 2},
     .molecule = {.rotations = 2, .well_depth = 847.0, .diameter = 4.519e-10, .relaxation = 1.0},
     .low = {2.8585754, 5.1758355e-03, -6.5493434e-06, 3.3998643e-09, -4.0156766e-13, 1.4412402e+04, 9.89127849},
     .high = {3.9886069, 5.5775051e-04, -5.0189278e-08, -1.5470319e-11, 2.6661771e-15, 1.4198015e+04, 4.49119159}},
    // Potential: Svehla (1962), which takes in the effect of the dipole.
    {.name = "NH3",
     .atoms = {.hydrogen = 3, .nitrogen = 1},
     .molecule = {.rotations = 3, .well_depth = 558.3, .diameter = 2.9e-10, .relaxation = 10.0},
     .low = {4.2860274, -4.660523e-03, 2.1718513e-05, -2.2808887e-08, 8.2638046e-12, -6741.7285, -0.62537277},
     .high = {2.6344521, 5.666256e-03, -1.7278676e-06, 2.3867161e-10, -1.2578786e-14, -6544.6958, 6.5662928}},
    {.name = "C2H2",
     .atoms = {.carbon = 2, .hydrogen = 2},
     .molecule = {.rotations = 2, .well_depth = 209.0, .diameter = 4.1e-10, .relaxation = 2.5},
     .low = {0.808681094, 0.0233615629, -3.55171815e-05, 2.80152437e-08, -8.50072974e-12, 2.64289807e+04, 13.9397051},
     .high = {4.14756964, 5.96166664e-03, -2.37294852e-06, 4.67412171e-10, -3.61235213e-14, 2.59359992e+04,
              -1.23028121}},
    // From here on, polynomials: McBride, Gordon and Reno (1993). Potentials: Svehla (1962). Relaxation: assumed.
    {.name = "He",
     .atoms = {.helium = 1},
     .molecule = {.rotations = 0, .well_depth = 10.22, .diameter = 2.551e-10, .relaxation = 0.0},
     .low = {2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 0.928724724},
     .high = {2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 0.928724724}},
    // Propene.
    {.name = "C3H6",
     .atoms = {.carbon = 3, .hydrogen = 6},
     .molecule = {.rotations = 3, .well_depth = 298.9, .diameter = 4.678e-10, .relaxation = 1.0},
     .low = {3.83464524, 3.29078405e-03, 5.05228184e-05, -6.66251418e-08, 2.63707585e-11, 753.838295, 7.53410995},
     .high = {6.03870499, 0.0162963895, -5.82130624e-06, 9.35936483e-10, -5.58602903e-14, -776.595092, -8.43824322}},
    {.name = "i-C4H10",
     .atoms = {.carbon = 4, .hydrogen = 10},
     .molecule = {.rotations = 3, .well_depth = 330.1, .diameter = 5.278e-10, .relaxation = 1.0},
     .low = {4.45479276, 8.26057985e-03, 8.29886664e-05, -1.14647642e-07, 4.64570101e-11, -1.84593931e+04, 4.92743175},
     .high = {9.76991245, 0.025499721, -9.14142932e-06, 1.47328271e-09, -8.80800188e-14, -2.14052647e+04, -30.0329101}},
    // 1-Butene. Potential: from the critical point, after Tee, Gotoh and Stewart (1966).
    {.name = "C4H8",
     .atoms = {.carbon = 4, .hydrogen = 8},
     .molecule = {.rotations = 3, .well_depth = 345.8, .diameter = 5.132e-10, .relaxation = 1.0},
     .low = {4.42674073, 6.63946249e-03, 6.80652815e-05, -9.28753562e-08, 3.73473949e-11, -2115.32796, 7.5469486},
     .high = {8.02147991, 0.0226010707, -8.31284033e-06, 1.37803072e-09, -8.42175459e-14, -4308.52153, -17.1170697}},
    // n-Pentane.
    {.name = "C5H12",
     .atoms = {.carbon = 5, .hydrogen = 12},
     .molecule = {.rotations = 3, .well_depth = 341.1, .diameter = 5.784e-10, .relaxation = 1.0},
     .low = {1.8983679, 0.041203037, 1.2312175e-05, -3.6589501e-08, 1.5042509e-11, -2.00915e+04, 18.679082},
     .high = {13.546998, 0.028421786, -9.4174648e-06, 1.3893589e-09, -7.4212609e-14, -2.457768e+04, -47.021175}},
    // Potential: from the critical point, after Tee, Gotoh and Stewart (1966).
    {.name = "i-C5H12",
     .atoms = {.carbon = 5, .hydrogen = 12},
     .molecule = {.rotations = 3, .well_depth = 382.3, .diameter = 5.601e-10, .relaxation = 1.0},
     .low = {1.0832882, 0.044571076, 8.2389934e-06, -3.5258047e-08, 1.5785762e-11, -2.0807535e+04, 21.795155},
     .high = {12.327787, 0.030613087, -9.8415785e-06, 1.3919776e-09, -7.0337345e-14, -2.5037492e+04, -41.133494}},
    // n-Hexane. The report lacks it; each CH2 adds the same, so these are the means of n-pentane and n-heptane.
    {.name = "C6H14",
     .atoms = {.carbon = 6, .hydrogen = 14},
     .molecule = {.rotations = 3, .well_depth = 399.3, .diameter = 5.949e-10, .relaxation = 1.0},
     .low = {6.52580815, 0.0158544413, 0.000103941678, -1.4317101e-07, 5.67649152e-11, -23431.3368, 1.3847355},
     .high = {16.0412342, 0.0337819164, -1.16102458e-05, 1.80669882e-09, -1.03832594e-13, -28263.8792, -58.6057295}},
    // n-Heptane. Potential: from the critical point, after Tee, Gotoh and Stewart (1966).
    {.name = "C7H16",
     .atoms = {.carbon = 7, .hydrogen = 16},
     .molecule = {.rotations = 3, .well_depth = 459.6, .diameter = 6.308e-10, .relaxation = 1.0},
     .low = {11.1532484, -9.49415433e-03, 1.95571181e-04, -2.4975252e-07, 9.84873213e-11, -2.67711735e+04, -15.909611},
     .high = {18.5354704, 0.0391420468, -1.38030268e-05, 2.22403874e-09, -1.3345258e-13, -3.19500783e+04, -70.190284}},
    // Benzene.
    {.name = "C6H6",
     .atoms = {.carbon = 6, .hydrogen = 6},
     .molecule = {.rotations = 3, .well_depth = 412.3, .diameter = 5.349e-10, .relaxation = 1.0},
     .low = {0.503469664, 0.0185142363, 7.37864409e-05, -1.18106127e-07, 5.07182527e-11, 8552.66293, 21.6481796},
     .high = {11.0771708, 0.0207067895, -7.516251e-06, 1.22209416e-09, -7.35312513e-14, 4309.88395, -40.011695}},
    // Naphthalene. Potential: from the critical point, after Tee, Gotoh and Stewart (1966).
    {.name = "C10H8",
     .atoms = {.carbon = 10, .hydrogen = 8},
     .molecule = {.rotations = 3, .well_depth = 630.9, .diameter = 6.184e-10, .relaxation = 1.0},
     .low = {-1.04919326, 0.0462970611, 7.07592203e-05, -1.38408186e-07, 6.20475748e-11, 1.59846388e+04, 30.2121571},
     .high = {18.6129899, 0.0304494141, -1.11224799e-05, 1.81615406e-09, -1.09601224e-13, 8915.52944, -80.0230479}},
});

}  // namespace kilnflow::physics
