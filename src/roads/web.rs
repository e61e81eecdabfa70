//! The one HTTP client, for OSRM and Nominatim servers and map tiles.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use ureq::http::Uri;
use ureq::tls::TlsConfig;

use crate::error::{Error, Result, quoted};

const USER_AGENT: &str = concat!("Tournee/", env!("CARGO_PKG_VERSION"), " (vehicle routing desktop app)");

/// Refuses what is not the address of a web server.
pub(crate) fn verify_address(address: &str) -> Result<(), String> {
    let uri = address.parse::<Uri>().ok();
    match uri.is_some_and(|uri| {
        matches!(uri.scheme_str(), Some("http" | "https")) && uri.host().is_some_and(|host| !host.is_empty())
    }) {
        true => Ok(()),
        false => Err("it must start with http:// or https:// and a server's name".into()),
    }
}

/// For an address to which the path of a service is added. `server` is as in "an OSRM server".
pub(crate) fn verify_base_address(address: &str, server: &str) -> Result<()> {
    let refusal = |cause: &str| Error::new(format!("{} is not the address of {server}: {cause}", quoted(address)));
    verify_address(address).map_err(|cause| refusal(&cause))?;
    if address.contains(['?', '#']) { Err(refusal("leave out the part from ? or # on")) } else { Ok(()) }
}

/// In lower case.
pub(super) fn host(address: &str) -> String {
    address.parse::<Uri>().ok().and_then(|uri| Some(uri.host()?.to_ascii_lowercase())).unwrap_or_default()
}

pub(super) fn is_this_machine(host: &str) -> bool {
    host == "localhost" || host.trim_matches(['[', ']']).parse().is_ok_and(|address: IpAddr| address.is_loopback())
}

/// For requests to the server of `address`. A status that is not success is an answer like any other.
pub(crate) fn agent(address: &str, timeout: Duration, most_redirects: u32) -> ureq::Agent {
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but builds far quicker than aws-lc")]
    let ring = Arc::new(rustls::crypto::ring::default_provider());
    let config = ureq::Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(ring).build())
        .http_status_as_error(false)
        .max_redirects(most_redirects)
        .timeout_global(Some(timeout))
        .user_agent(USER_AGENT);
    // A proxy named in the environment cannot reach a server on this machine.
    if is_this_machine(&host(address)) { config.proxy(None) } else { config }.build().new_agent()
}
