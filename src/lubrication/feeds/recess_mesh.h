#pragma once

#include "lubrication/accuracy.h"
#include "lubrication/recess.h"
#include "mesh/generators.h"

/// Meshes with a hole for each recess, whose edge has its rim_name().
namespace tribofem {

struct FilmDomain;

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

/// Tells the domain what its estimates must allow for: the corners of rims, and that a round one is made of parabolas.
void note_rims(const std::vector<Recess>& recesses, const Accuracy& accuracy, FilmDomain& domain);

/// The grid must have the recess_lines() for its own extent.
CoarseMesh make_mesh(Grid grid, const std::vector<Recess>& recesses, FaceAxes axes);

/// A round pad from x = 0 to its diameter, with one recess, which then names its edge.
CoarseMesh round_pad_with(std::vector<Recess>& recesses, double diameter);

}  // namespace tribofem
