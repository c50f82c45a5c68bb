#pragma once

#include "contact/finite_element/mesh/brick_mesh.h"
#include "contact/finite_element/model.h"

namespace tribofem {

class GhostExchange;
class MeshPlan;

/// The unknowns of both bodies on one mesh.
///
/// A node carries a displacement for each body, with z into that body. A node of the surface also carries those of the
/// coatings' sheets of nodes above it. At the outer surface, Body 1's z is replaced by the sum over both bodies, the
/// opening: so contact bounds single unknowns, and the matrix stays symmetric and positive definite.
class ContactSpace {
 public:
  struct Element {
    Brick brick;  ///< with z from the outer surface
    int body;
    int cell;
    int layer;   ///< of the coating, from the top; -1 in the substrate
    int layers;  ///< of the coating on this cell

    bool in_coating() const { return layer >= 0; }
  };

  /// One of an element's unknowns takes `weight` times one of this rank's.
  struct Term {
    int of_element;
    int unknown;
    double weight;
  };

  ContactSpace(MPI_Comm comm, const ContactModel& model, const MeshPlan& plan, const BrickMesh& mesh, int degree);

  MPI_Comm comm() const { return comm_; }
  int degree() const { return degree_; }
  int dimension() const { return model_.dimension(); }
  const BrickNodes& nodes() const { return nodes_; }
  const std::vector<Element>& elements() const { return elements_; }
  ElasticElement elastic(const Element& element) const;
  std::vector<Term> terms(const Element& element) const;

  /// This rank's unknowns are its own, and then those that it reads from others.
  int owned_unknowns() const { return owned_; }
  std::size_t all_unknowns() const { return all_; }
  int local_unknowns() const { return static_cast<int>(global_.size()); }
  int global(int unknown) const { return global_[unknown]; }
  GhostExchange make_exchange() const;

  /// Whether it is spread over ranks, and has more unknowns than one rank should order for a factorization: 300,000,
  /// or the PETSc option -contact_gather_limit.
  bool is_too_large_to_gather() const;
  /// Degree 1 on the same elements, which only such a space has.
  const ContactSpace* linear() const { return linear_.get(); }

  /// Sheet 0 is the substrate, and top_sheet() the outer surface. Hanging nodes have no unknowns.
  int unknown(int node, int body, int sheet, int component) const;
  int top_sheet(int node, int body) const { return sheets_[node][body]; }
  int opening(int node) const { return unknown(node, 0, sheets_[node][0], model_.dimension() - 1); }

 private:
  void add_elements(const MeshPlan& plan, int body);
  void number_unknowns(const MeshPlan& plan);
  /// These add what a node of the mesh, or one sheet of it, gives to an element's i-th node.
  void add_node(const Element& element, int i, int node, double weight, std::vector<Term>& terms) const;
  void add_sheet(int body, int i, int node, int sheet, double weight, std::vector<Term>& terms) const;

  MPI_Comm comm_;
  ContactModel model_;
  int degree_;
  BrickNodes nodes_;
  std::vector<Element> elements_;

  std::vector<bool> on_surface_;
  std::vector<std::array<int, 2>> sheets_;  // by node and body: those of the coating
  std::vector<int> first_unknown_;
  std::vector<int> global_;
  int owned_ = 0;
  std::size_t all_ = 0;
  std::shared_ptr<const ContactSpace> linear_;
};

}  // namespace tribofem
