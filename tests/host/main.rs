//! The promises of docs/safety.md: the library never harms the process that it runs in.

mod c_interface;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod hosts;
mod option_table;
mod seeded;
