//! The native tests, as one binary so that they link once.

mod agreement;
mod cases;
mod claims;
mod closed_forms;
mod corners;
mod figures_beyond;
mod figures_paper;
mod import;
mod import_fuzz;
mod independent;
mod lattice;
mod particles;
mod pictures;
mod properties;
mod references;
mod released;
mod support;
