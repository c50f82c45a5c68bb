// The wet clutch, against closed forms, balances, the dry clutch and the thrust bearing.

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

constexpr double inner = 0.04;
constexpr double outer = 0.055;
constexpr double ring_area = pi * (outer * outer - inner * inner);

const Words plate{"Plate/Thickness=1 mm",    "Plate/Back=mirror",  "Plate/Conductivity=50",        "Plate/Density=7800",
                  "Plate/Specific heat=480", "Plate/Heat share=1", "Plate/Initial temperature=350"};
const Words elastic{"Lining/Stiffness=5e10", "Plate/Elastic modulus=210 GPa", "Plate/Poisson ratio=0.3",
                    "Plate/Thermal expansion=12e-6"};
const Words grooves{"Face/Groove count=12", "Face/Groove angle=4 deg"};
const Words tight{"Lining/Permeability=", "Lining/Thickness="};

/// Two faces from 40 to 55 mm stop 0.05 kg m^2 from 250 rad/s, under 2500 N and in oil of 6 mPa s.
Outcome run_wet(const Words& settings, int ranks = 1) {
  return run_case("tests/cases/wet-porous.prm", Words{"Output/Fields=false"} + settings, ranks);
}

double error_of(const Outcome& run, const std::string& name) { return run.number("/error_estimates/" + name); }

boost::test_tools::predicate_result agree(const Outcome& a, const Outcome& b, const std::string& name) {
  return is_close(a[name], b[name], error_of(a, name) + error_of(b, name));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(wet_clutch_test)

// The centrifugal force empties a ring as a force of 2 rho w^2 S would, with w^2 = 0.3 times the square of the speed.
BOOST_AUTO_TEST_CASE(a_ring_is_squeezed_as_its_closed_form_has_it) {
  const double factor =
      pi / 8 * (std::pow(outer, 4) - std::pow(inner, 4) - square(ring_area / pi) / std::log(outer / inner));
  const Words squeeze{"Surfaces/Roughness=0.1 um", "Operation/Force=20", "Motor/Inertia=1e6",
                      "Operation/Release time=1 s"};
  for (const auto& [settings, seepage, force] :
       {std::tuple{tight, 0.0, 20.0}, std::tuple{Words{}, 12e-16, 20.0},
        std::tuple{tight + Words{"Lubricant/Density=850"}, 0.0, 20 + 2 * 850 * 0.3 * square(250) * factor}}) {
    const Outcome run = run_wet(squeeze + settings);
    const auto time_per_film = [&, seepage = seepage, force = force](double h) {
      return 12 * 6e-3 * factor / (force * (cube(h) + seepage));
    };
    const double time =
        boost::math::quadrature::gauss_kronrod<double, 31>::integrate(time_per_film, run["final_film"], 50e-6);
    BOOST_TEST(
        is_near(time, 1, (error_of(run, "final_film") + 1e-5) * run["final_film"] * time_per_film(run["final_film"])));
  }
}

BOOST_AUTO_TEST_CASE(without_viscosity_it_is_the_dry_clutch) {
  const Words both = plate + elastic +
                     Words{"Plate/Back=free", "Plate/Support radius=45 mm", "Plate/Thickness=3 mm",
                           "Operation/Ramp time=0.1 s", "Mesh/Cells=12, 4"};
  const Outcome wet =
      run_wet(both + Words{"Lubricant/Viscosity=1e-10", "Surfaces/Roughness=10 nm", "Surfaces/Asperity density=5e12",
                           "Surfaces/Asperity radius=1 um", "Surfaces/Contact modulus=100 GPa"});
  const Outcome dry =
      run_example("clutch-engagement", both,
                  {"Face/Inner radius=40 mm", "Face/Outer radius=55 mm", "Face/Count=2", "Face/Condition=new",
                   "Lining/Friction coefficient=0.13", "Motor/Inertia=0.05", "Motor/Torque=0", "Motor/No-load speed=",
                   "Motor/Initial speed=250", "Driven/Held=true", "Operation/Force=2500", "Operation/Engagements=1",
                   "Operation/Period=", "Operation/Free running time=", "Plate/Heat transfer coefficient="});
  for (const char* name : {"slip_time", "peak_temperature_rise", "peak_pressure", "coning"})
    BOOST_TEST(is_close(wet[name], dry[name], 2e-3), name);
}

BOOST_AUTO_TEST_CASE(energy_and_oil_are_conserved) {
  const Outcome run = run_wet(
      plate + grooves + Words{"Operation/Ramp time=0.2 s", "Lining/Wear coefficient=1e-15", "Mesh/Tolerance=1e-4"});
  const double energy = 0.05 * square(250) / 2;
  BOOST_TEST(is_close(run["dissipated_energy"], energy, 1e-5));
  BOOST_TEST(is_close(2 * run["plate_heat"], energy, 1e-5));
  BOOST_TEST(is_close(2 * run["worn_volume"], 1e-15 * (energy - run["viscous_energy"]), 1e-5));

  const std::vector<Row> history = read_csv(run.folder / "history.csv");
  double expelled = 0;
  for (std::size_t k = 1; k < history.size(); ++k)
    expelled += (history[k].at("time") - history[k - 1].at("time")) *
                (history[k].at("outflow") + history[k - 1].at("outflow")) / 2;
  BOOST_TEST(is_close(expelled, ring_area * 26 / 30 * (50e-6 - run["final_film"]), 1e-2));  // by the trapezoidal rule
}

BOOST_AUTO_TEST_CASE(a_sector_gives_what_the_whole_face_does) {
  for (const Words& face :
       {Words{"Face/Groove count=3", "Face/Groove width=3 mm", "Face/Spiral angle=30 deg"}, Words{}}) {
    const std::string waves = "Face/Initial gap=2e-6 * cos(3 * theta + 1)";
    const Outcome sector = run_wet(face + Words{waves, "Mesh/Cells=3, 1"});
    const Outcome whole =
        run_wet(face + Words{waves + " + 1e-10 * cos(theta)", face.empty() ? "Mesh/Cells=9, 1" : "Mesh/Cells=3, 1"});
    BOOST_TEST(whole.number("/unknowns") > 2 * sector.number("/unknowns"));
    for (const char* name : {"slip_time", "final_film"})
      BOOST_TEST(is_close(sector[name], whole[name], face.empty() ? 3e-3 : 1e-5), name);
  }
}

// The thrust bearing has another solver for a film on a liner.
BOOST_AUTO_TEST_CASE(soft_wedges_that_slip_steadily_are_a_thrust_bearing) {
  const Outcome clutch = run_wet(tight + grooves +
                                 Words{"Face/Initial gap=-20e-6 * atan(tan(6 * theta)) / 6", "Lining/Stiffness=1e11",
                                       "Motor/Inertia=1e8", "Operation/Release time=0.3 s", "Mesh/Tolerance=5e-3"});
  const Outcome bearing = run_example("thrust-michell", {"Bearing/Inner radius=40 mm",
                                                         "Bearing/Outer radius=55 mm",
                                                         "Bearing/Pads=12",
                                                         "Pad/Angle=26 deg",
                                                         "Pad/Support=guided",
                                                         "Pad/Crown=",
                                                         "Heat/Model=",
                                                         "Lubricant/Density=",
                                                         "Pad/Pivot position=",
                                                         "Pad/Pivot radius=",
                                                         "Film/Shape=expression",
                                                         "Film/Expression=20e-6 * (1 - theta)",
                                                         "Liner/Thickness=1 mm",
                                                         "Liner/Elastic modulus=100 MPa",
                                                         "Liner/Poisson ratio=0",
                                                         "Surfaces/Roughness=8 um",
                                                         "Surfaces/Asperity density=30 /mm^2",
                                                         "Surfaces/Asperity radius=0.8 mm",
                                                         "Surfaces/Contact modulus=100 MPa",
                                                         "Surfaces/Boundary friction coefficient=0.13",
                                                         "Lubricant/Grade=",
                                                         "Lubricant/Viscosity=6 mPa s",
                                                         "Operation/Speed=250",
                                                         "Operation/Load=2500"});
  const Row end = read_csv(clutch.folder / "history.csv").back();
  BOOST_TEST(end.at("oil_force") > 500);
  BOOST_TEST(is_close(end.at("clutch_torque") / 2, bearing["power_loss"] / 250, 5e-3));
  BOOST_TEST(is_close(1 - end.at("oil_force") / 2500, bearing["asperity_load_share"], 5e-3));
}

BOOST_AUTO_TEST_CASE(a_full_film_has_couette_s_drag_and_a_parted_one_less) {
  const auto open = [](const std::string& flow) {
    return run_wet({"Operation/Force=", "Film/Initial height=0.2 mm", "Lubricant/Density=850", "Drag/Speed=300",
                    "Supply/Flow=" + flow});
  };
  const double per_speed = 2 * pi * 6e-3 / (2 * 2e-4);
  BOOST_TEST(is_close(open("1e-3")["drag_torque"], 300 * per_speed * (std::pow(outer, 4) - std::pow(inner, 4)), 1e-6));
  const double parting = 0.047;
  const Outcome parted = open(to_text(2 * pi * 850 * square(300 * parting) * cube(2e-4) / (20 * 6e-3), 12));
  BOOST_TEST(is_close(
      parted["drag_torque"],
      300 * per_speed *
          (std::pow(parting, 4) - std::pow(inner, 4) + 2 * square(parting) * (square(outer) - square(parting))),
      1e-5));
  BOOST_TEST(open("1e-6")["peak_drag_speed"] < 200);

  // Under Reynolds' law, exp(b rise) of a full film grows evenly with the drag that the cold oil would have.
  const Outcome warm =
      run_wet(plate + Words{"Operation/Force=", "Film/Initial height=0.05 mm", "Lubricant/Density=850",
                            "Drag/Speed=300", "Supply/Flow=4e-6", "Lubricant/Specific heat=2000",
                            "Lubricant/Temperature coefficient=0.03", "Lubricant/Reference temperature=350"});
  const double cold_power = square(300) * 4 * per_speed * (std::pow(outer, 4) - std::pow(inner, 4));
  BOOST_TEST(is_close(warm["drag_temperature_rise"], std::log1p(0.03 * cold_power / 6.8) / 0.03, 1e-5));
}

// A plate of one temperature, under a cooler whose effectiveness is 1 - exp(-NTU).
BOOST_AUTO_TEST_CASE(the_oil_in_the_grooves_cools_the_plate) {
  const Words cooled = plate + grooves +
                       Words{"Plate/Conductivity=2400", "Lubricant/Density=850", "Lubricant/Specific heat=2000",
                             "Supply/Flow=2e-6", "Supply/Heat transfer coefficient=3000"};
  const double conductance = 1.7 * -std::expm1(-3000 * ring_area * 4 / 30 / 1.7);
  BOOST_TEST(is_close(run_wet(cooled + Words{"Operation/Period=12 s"})["plate_heat"] /
                          run_wet(cooled + Words{"Operation/Period=2 s"})["plate_heat"],
                      std::exp(-10 * conductance / (7800 * 480 * 1e-3 * ring_area)), 1e-4));
}

BOOST_AUTO_TEST_CASE(a_table_and_a_formula_give_the_ramp) {
  const Scratch scratch;
  const std::filesystem::path table = scratch.write("force.csv", "Time [ms],Force [kN]\n0,0\n200,2.5\n");
  const Outcome ramp = run_wet({"Operation/Ramp time=0.2 s"});
  for (const Words& force : {Words{"Operation/Force=2500 * min(t / 0.2, 1)"},
                             Words{"Operation/Force=", "Operation/Table=" + table.string()}})
    BOOST_TEST(agree(run_wet(force), ramp, "slip_time"));
}

// Far from its rims, a waffle keeps the square of its lands' share of the pitch. The asperities' film tells the area.
BOOST_AUTO_TEST_CASE(a_waffle_has_the_area_of_its_squares) {
  const Words face{"Face/Outer radius=70 mm", "Mesh/Tolerance=0.05", "Lining/Permeability=1e-11"};
  BOOST_TEST(is_close(run_wet(face + Words{"Face/Waffle pitch=12 mm", "Face/Groove width=2.4 mm"})["final_film"],
                      run_wet(face + Words{"Operation/Force=" + to_text(2500 / 0.64)})["final_film"], 1e-2));
}

BOOST_AUTO_TEST_CASE(a_killed_duty_goes_on_and_its_jumps_are_its_engagements) {
  const Scratch scratch;
  const Words duty{"Face/Initial gap=1e-3 * (r - 0.04)",
                   "Lining/Wear coefficient=3e-13",
                   "Operation/Engagements=50",
                   "Operation/Period=5 s",
                   "Mesh/Cells=2, 1",
                   "Checkpoint/Interval=0",
                   "Output/Fields=false"};
  Words words{source_path("tests/cases/wet-porous.prm"), "--output", scratch / "killed"};
  for (const std::string& setting : duty) words.insert(words.end(), {"--set", setting});
  BOOST_TEST(kill_on_sight(words, scratch / "killed/checkpoint/checkpoint.json"));
  const Outcome resumed = run_program(words + Words{"--resume"}, 2);
  BOOST_TEST(!resumed.warns("no checkpoint"));
  BOOST_TEST(read_csv(scratch / "killed/duty.csv").size() < 30U);
  const Outcome singly = run_wet(duty + Words{"Operation/Cycle jumps=false"});
  for (const char* name : {"maximum_wear_depth", "last_mean_torque", "viscous_energy"})
    BOOST_TEST(is_close(resumed[name], singly[name], 1e-2), name);
}

BOOST_AUTO_TEST_CASE(a_run_says_where_its_model_does_not_hold) {
  const auto with_law = [](const std::string& law) {
    return run_wet({"Surfaces/Boundary friction coefficient=", "Lining/Friction law=" + law});
  };
  BOOST_TEST(with_law("0.11 + 0.04 * exp(-v)").warns("judder"));
  BOOST_TEST(!with_law("0.13 - 1e-5 * v").warns("judder"));  // the film damps more than that
  BOOST_TEST(run_wet(tight + Words{"Face/Initial gap=10e-6 * cos(12 * theta)", "Operation/Force=500", "Mesh/Cells=4, 1",
                                   "Operation/Release time=0.5 s"})
                 .warns("rides on wedges"));
  BOOST_TEST(run_wet({"Lining/Friction law=0.1"}).fails(2, "give either this or"));
  BOOST_TEST(run_wet({"Face/Groove count=12", "Face/Groove angle=31 deg"}).fails(2, "leave no lining"));
  BOOST_TEST(run_wet({"Lubricant/Viscosity=", "Lubricant/Grade=ISO VG 32", "Lubricant/Density=850"})
                 .fails(2, "Give Lubricant/Temperature"));
  BOOST_TEST(run_wet({"Operation/Force=-1"}).fails(2, "above 0"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
