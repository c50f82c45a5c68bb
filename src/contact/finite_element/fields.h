#pragma once

#include "contact/mesh_contact.h"

namespace tribofem {

/// The part of a body that is worth looking at, on the meshed side, with z the depth.
Brick view_of(const MeshContact& contact);

/// Both bodies within that view: Body 1 above z = 0 and Body 2 below. A plane mesh lies in y = 0 and is shown with
/// its mirror image; a solid one stays cut open at its planes of symmetry.
FieldPiece draw_contact(const MeshContact& contact);

}  // namespace tribofem
