//! Means, quartiles and confidence intervals.

pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0_usize), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / count as f64)
}

/// What a box plot shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spread {
    /// The least, the first quartile, the median, the third quartile and the greatest.
    pub quartiles: [f64; 5],
    pub count: usize,
}

impl Spread {
    pub fn of(mut values: Vec<f64>) -> Option<Self> {
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let quartiles = std::array::from_fn(|quarter| {
            let place = (last * quarter) as f64 / 4.0;
            let (below, above) = (values[place.floor() as usize], values[place.ceil() as usize]);
            below + (above - below) * place.fract()
        });
        Some(Self { quartiles, count: values.len() })
    }
}

/// A mean, and half the width of its 95 % confidence interval, which takes two values or more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Estimate {
    pub mean: f64,
    pub margin: Option<f64>,
}

impl Estimate {
    pub fn of(values: &[f64]) -> Option<Self> {
        let mean = mean(values.iter().copied())?;
        let freedom = values.len() - 1;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let margin = (freedom > 0).then(|| student(freedom) * (squares / (freedom * values.len()) as f64).sqrt());
        Some(Self { mean, margin })
    }
}

/// The 97.5th percentile of Student's t, to three decimals.
fn student(freedom: usize) -> f64 {
    const FEW: [f64; 6] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447];
    let inverse = 1.0 / freedom as f64;
    // Beyond the table, the series about the normal percentile is as exact.
    let series = 1.959_964 + inverse * (2.372_27 + inverse * (2.822_5 + inverse * (2.555_8 + inverse * 1.589_5)));
    FEW.get(freedom - 1).copied().unwrap_or(series)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_lie_between_the_sorted_values() {
        // Among four values, the quartiles stand at places 0.75, 1.5 and 2.25.
        assert_eq!(Spread::of(vec![40.0, 10.0, 30.0, 20.0]).unwrap().quartiles, [10.0, 17.5, 25.0, 32.5, 40.0]);
        assert_eq!(Spread::of(vec![7.0]).unwrap().quartiles, [7.0; 5]);
        assert_eq!(Spread::of(Vec::new()), None);
    }

    #[test]
    fn the_interval_is_students() {
        // The deviation of 1, 2, 3 is 1, so the margin is 4.303 / √3.
        let estimate = Estimate::of(&[1.0, 2.0, 3.0]).unwrap();
        assert_eq!(estimate.mean, 2.0);
        assert!((estimate.margin.unwrap() - 2.4843).abs() < 1e-3);
        assert_eq!(Estimate::of(&[5.0]).unwrap().margin, None);
        for (freedom, tabled) in [(7, 2.365), (9, 2.262), (30, 2.042), (55, 2.004)] {
            assert!((student(freedom) - tabled).abs() < 1e-3, "{freedom}");
        }
    }
}
