//! The solver's settings, to the file's types and back.

use super::fault::Fault;
use super::types;
use super::values::unless;
use crate::solver::{Alpha, Named, Settings, time_limit};

pub(super) fn write(settings: &Settings) -> types::Settings {
    fn choice<T: Named>(default: T, value: T) -> Option<String> {
        unless(default, value).map(|value| value.name().into())
    }
    /// In seconds. A limit below a nanosecond has become zero, which would not read back.
    const SHORTEST_LIMIT: f64 = 1e-10;
    let Settings {
        method,
        objective,
        improver,
        lambda,
        weights,
        ranking,
        seed_routes,
        iterations,
        time_limit,
        seed,
        threads,
        alpha,
        bias,
        relinks,
        stop_chance,
    } = settings.clone();
    let default = Settings::default();
    types::Settings {
        method: choice(default.method, method),
        objective: choice(default.objective, objective),
        improve: choice(default.improver, improver),
        lambda: unless(default.lambda, lambda),
        weights: unless(default.weights, weights),
        ranking: choice(default.ranking, ranking),
        seed_routes,
        iterations,
        time: time_limit.map(|limit| limit.as_secs_f64().max(SHORTEST_LIMIT)),
        seed: unless(default.seed, seed),
        threads,
        alpha: if let Some(Alpha::Fixed(alpha)) = alpha { Some(alpha) } else { None },
        reactive: alpha == Some(Alpha::Reactive),
        bias: choice(default.bias, bias),
        relink: relinks,
        stop_chance,
    }
}

pub(super) fn read(given: types::Settings) -> Result<Settings, Fault> {
    fn choice<T: Named>(key: &str, name: Option<String>, default: T) -> Result<T, Fault> {
        name.map_or(Ok(default), |name| T::named(&name).map_err(|error| Fault::at(key, format!("{key} {error}"))))
    }
    let types::Settings {
        method,
        objective,
        improve,
        lambda,
        weights,
        ranking,
        seed_routes,
        iterations,
        time,
        seed,
        threads,
        alpha,
        reactive,
        bias,
        relink,
        stop_chance,
    } = given;
    if reactive && alpha.is_some() {
        return Err(Fault::at("reactive", "reactive GRASP draws its own α: leave out alpha, or reactive"));
    }
    let default = Settings::default();
    let settings = Settings {
        method: choice("method", method, default.method)?,
        objective: choice("objective", objective, default.objective)?,
        improver: choice("improve", improve, default.improver)?,
        lambda: lambda.unwrap_or(default.lambda),
        weights: weights.unwrap_or(default.weights),
        ranking: choice("ranking", ranking, default.ranking)?,
        seed_routes,
        iterations,
        time_limit: time.map(time_limit).transpose().map_err(|error| Fault::at("settings", error))?,
        seed: seed.unwrap_or(default.seed),
        threads,
        alpha: alpha.map(Alpha::Fixed).or(reactive.then_some(Alpha::Reactive)),
        bias: choice("bias", bias, default.bias)?,
        relinks: relink,
        stop_chance,
    };
    settings.validate().map_err(|error| Fault::at("settings", error))?;
    Ok(settings)
}
