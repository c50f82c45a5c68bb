"""The square plane pad in FEniCSx, dimensionless: the peer of the film benchmarks. It prints a load on each line.

large: degree 2 on 512 x 512 cells, conjugate gradients with BoomerAMG.
sweep: 1000 height ratios from 1.2 to 5, degree 4 on 10 x 10 cells, CHOLMOD, with forms and matrices set up once.
"""
import sys

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI

ITERATIVE = {"ksp_type": "cg", "pc_type": "hypre", "ksp_rtol": "1e-10"}
DIRECT = {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "cholmod"}


def print_loads(degree: int, cells: int, ratios: list[float], options: dict[str, str]) -> None:
    comm = MPI.COMM_WORLD
    square = mesh.create_unit_square(comm, cells, cells, mesh.CellType.quadrilateral)
    square.topology.create_connectivity(1, 2)
    elements = fem.FunctionSpace(square, ("Lagrange", degree))
    rim = fem.locate_dofs_topological(elements, 1, mesh.exterior_facet_indices(square.topology))

    inlet = fem.Constant(square, ratios[0])
    film = 1 + (inlet - 1) * (1 - ufl.SpatialCoordinate(square)[0])
    trial, test, solution = ufl.TrialFunction(elements), ufl.TestFunction(elements), fem.Function(elements)
    conduction = film**3 * ufl.inner(ufl.grad(trial), ufl.grad(test)) * ufl.dx
    wedge = 6 * film * ufl.grad(test)[0] * ufl.dx
    ambient = fem.dirichletbc(np.array(0.0), rim, elements)
    reynolds = fem.petsc.LinearProblem(conduction, wedge, [ambient], u=solution, petsc_options=options)
    integral = fem.form(solution * ufl.dx)
    for ratio in ratios:
        inlet.value = ratio
        reynolds.solve()
        load = comm.allreduce(fem.assemble_scalar(integral))
        if comm.rank == 0:
            print(repr(load))


if __name__ == "__main__":
    if sys.argv[1] == "large":
        print_loads(2, 512, [2.0], ITERATIVE)
    else:
        print_loads(4, 10, list(np.linspace(1.2, 5, 1000)), DIRECT)
