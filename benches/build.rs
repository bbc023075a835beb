//! Compiles the wrapper around VQSort, for the benchmarks that compare with it.

fn main() {
    println!("cargo::rerun-if-changed=performance/vqsort.cpp");
    #[cfg(feature = "peers")]
    {
        let mut build = cc::Build::new();
        build.cpp(true).std("c++17").warnings_into_errors(true).file("performance/vqsort.cpp");
        // The package has no library to attach these to, so the benchmark names what it links.
        build.cargo_metadata(false).compile("vqsort");
        println!("cargo::rustc-link-search=native={}", std::env::var("OUT_DIR").expect("cargo sets this"));
    }
}
