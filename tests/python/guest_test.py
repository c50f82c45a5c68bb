"""How the module behaves in its host's process. Each test has an interpreter of its own."""
import os
import unittest

from common import PARAMS, InScratch


class GuestTest(InScratch):
    def test_importing_and_solving_change_nothing_and_print_nothing(self):
        self.assertEqual(self.run_script("""
            import ctypes, locale, os, re, sys, numpy
            def state():
                entries = ctypes.POINTER(ctypes.c_char_p).in_dll(ctypes.CDLL(None), "environ")
                environment = []
                while entries[len(environment)]:
                    environment.append(entries[len(environment)])
                handled = re.findall(r"Sig(?:Cgt|Ign|Blk):\\s*(\\w+)", open("/proc/self/status").read())
                standard_signals = [int(mask, 16) & 0x7fffffff for mask in handled]
                return (sorted(environment), standard_signals, locale.setlocale(locale.LC_ALL), os.getcwd(),
                        sys.getdlopenflags(), numpy.geterr(), 5e-324 * numpy.float64(2))
            before = state()
            import tribofem
            assert state() == before and "matplotlib" not in sys.modules
            run = tribofem.Case(PAD).solve()
            assert state() == before and abs(run["load"] / PAD_LOAD - 1) < 1e-4
            import scipy.optimize, matplotlib.pyplot
            from mpi4py import MPI
            assert tribofem.Case(PAD).solve(comm=MPI.COMM_WORLD)["load"] > 0
            """), "")
        self.assertEqual(os.listdir(), [])

    def test_ctrl_c_stops_a_solve(self):
        self.run_script(f"""
            import os, signal, threading, tribofem
            for example in "clutch-life", "journal-tilting-pads", "rough-ball", "ball-on-disk", "engine-bearing":
                case = tribofem.Case({str(PARAMS)!r} + "/" + example + ".prm")
                threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
                try:
                    case.sweep({{"Output/Fields": [True] * 2000}})
                    raise SystemExit(example + " was not stopped")
                except KeyboardInterrupt:
                    assert abs(tribofem.Case(PAD).solve()["load"] / PAD_LOAD - 1) < 1e-4
            """)

    def test_threads_and_forked_workers_solve(self):
        self.run_script("""
            import tribofem
            from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
            pads = [tribofem.Case(PAD, settings={"Operation/Speed": u}) for u in range(1, 9)]
            for pool in ThreadPoolExecutor, ProcessPoolExecutor:
                with pool(2) as workers:
                    runs = list(workers.map(tribofem.Case.solve, pads))
                assert all(abs(run["load"] / (PAD_LOAD * u / 10) - 1) < 1e-4 for u, run in enumerate(runs, 1))
                assert runs[0].tables["center_line"]["pressure"].max() > 0
            """)

    def test_all_ranks_solve_without_mpi4py(self):
        self.assertEqual(self.run_script("""
            import tribofem
            run = tribofem.Case(PAD).solve(verbose=True)
            assert abs(run["load"] / PAD_LOAD - 1) < 1e-4
            """, 2).count("on 2 ranks"), 1)

    def test_ranks_solve_together_and_in_groups(self):
        self.run_script(f"""
            from mpi4py import MPI
            import numpy as np, tribofem
            world = MPI.COMM_WORLD
            group = world.Split(world.rank > 0)
            pad = tribofem.Case(PAD) if world.rank > 0 else None
            if world.rank > 0:  # rank 0 has not so much as started
                assert abs(pad.solve(comm=group)["load"] / PAD_LOAD - 1) < 1e-4
            pad = tribofem.Case(PAD)

            for case in pad, tribofem.Case({str(PARAMS / "rough-ball.prm")!r}):
                shared, alone = case.solve(), case.solve(comm=MPI.COMM_SELF)
                for name, table in alone.tables.items():
                    np.testing.assert_allclose(shared.tables[name][list(table)[1]], table[list(table)[1]], 1e-3, 1e3)
                for name, parts in alone.fields.items():
                    for part in range(parts):
                        ours, theirs = (run.field(name, part) for run in (shared, alone))
                        assert ours.cells.shape == theirs.cells.shape
                        sums = [(abs(one.values.T) * (1 + 1e3 * one.points[:, 1])).sum() for one in (ours, theirs)]
                        assert abs(sums[0] / sums[1] - 1) < 1e-3, name

            def viscosity(p):
                if world.rank == 1 and p.max() > 1e5:
                    raise ZeroDivisionError
                return 0.04
            try:
                pad.replace({{"Lubricant/Viscosity": None, "Lubricant/Viscosity formula": viscosity}}).solve()
                raise SystemExit("nothing was raised")
            except ZeroDivisionError if world.rank == 1 else tribofem.Error:
                pass
            loads = pad.sweep({{"Operation/Speed": range(1, 8)}})["load"]
            np.testing.assert_allclose(loads, PAD_LOAD * np.arange(1, 8) / 10, 1e-4)
            """, 3)


if __name__ == "__main__":
    unittest.main()
