//! The processor's name.

use sysinfo::{CpuRefreshKind, RefreshKind, System};

pub fn processor_name() -> String {
    let name = name_from_cpuid().or_else(name_from_system);
    name.unwrap_or_else(|| std::env::consts::ARCH.into())
}

/// Virtual machines often give several generations one name, so the family and model are added.
#[cfg(target_arch = "x86_64")]
fn name_from_cpuid() -> Option<String> {
    let cpuid = raw_cpuid::CpuId::new();
    let brand = cpuid.get_processor_brand_string()?;
    let info = cpuid.get_feature_info()?;
    Some(format!("{} (family {}, model {})", brand.as_str(), info.family_id(), info.model_id()))
}

#[cfg(not(target_arch = "x86_64"))]
fn name_from_cpuid() -> Option<String> {
    None
}

fn name_from_system() -> Option<String> {
    let wanted = RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing());
    let system = System::new_with_specifics(wanted).ok()?;
    let brand = system.cpus().first()?.brand().trim();
    (!brand.is_empty()).then(|| brand.into())
}

#[cfg(all(test, target_arch = "x86_64", target_os = "linux"))]
mod tests {
    /// Stored runs have the kernel's name, and another would count as another machine.
    #[test]
    fn the_name_is_the_one_that_the_kernel_reports() {
        let info = std::fs::read_to_string("/proc/cpuinfo").unwrap();
        let value = |key: &str| {
            let mut entries = info.lines().filter_map(|line| line.split_once(':'));
            entries.find(|(name, _)| name.trim() == key).unwrap().1.trim()
        };
        let [name, family, model] = ["model name", "cpu family", "model"].map(value);
        assert_eq!(super::processor_name(), format!("{name} (family {family}, model {model})"));
        assert_eq!(super::name_from_system().unwrap(), name);
    }
}
