#pragma once

#include "lubrication/accuracy.h"
#include "lubrication/recess.h"
#include "mesh/generators.h"

/// Meshes with a hole for each recess, whose edge has its rim_name().
namespace tribofem {

/// How the two coordinates of a Grid lie on a bearing's face.
struct FaceAxes {
  bool slides_along_u = true;
  double radius = 1;         ///< of a journal, whose v is its angle times that
  double period = infinity;  ///< of v, if the face is a ring
};

/// The sides of the recesses along u and along v, which a grid must have among its lines. A round recess lies in a
/// square, whose sides are cut finely enough for the accuracy.
///
/// Throws bad input, caused by "recess", if they meet each other or the edge of the `face`.
std::array<std::vector<double>, 2> recess_lines(const std::vector<Recess>& recesses, const Box& face, Chart chart,
                                                FaceAxes axes, const Accuracy& accuracy);

/// The relative error that is left because a round rim is made of parabolas. It is a tenth of the tolerance at most.
double rim_error(const std::vector<Recess>& recesses, const Accuracy& accuracy);

/// The grid must have the recess_lines() for its own extent.
CoarseMesh make_mesh(Grid grid, const std::vector<Recess>& recesses, FaceAxes axes);

/// A round pad from x = 0 to its diameter, with one recess.
CoarseMesh round_pad_with(const Recess& recess, double diameter);

}  // namespace tribofem
