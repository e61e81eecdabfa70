//! The elite set: good plans that differ from each other, kept as Resende and Werneck (2004) do.

use crate::model::Score;
use crate::solver::events::Step;
use crate::solver::improve::{Outline, relink};
use crate::solver::memory_steps::{Admission, Member, Relink};
use crate::solver::problem::Problem;
use crate::solver::search::Search;
use crate::solver::settings::Improver;

/// A tenth of the plans of a usual run, and few enough to show as a list.
const SIZE: usize = 10;
/// Two plans are alike if they differ in fewer legs than this share of the customers.
const LEAST_DIFFERENCE: f64 = 0.05;

pub(super) struct ElitePlan {
    pub iteration: usize,
    pub score: Score,
    pub outline: Outline,
}

/// Best first.
#[derive(Default)]
pub(super) struct Elite(Vec<ElitePlan>);

impl Elite {
    pub fn compared_with(&self, problem: &Problem, outline: &Outline) -> Vec<Member> {
        let member = |plan: &ElitePlan| Member {
            iteration: plan.iteration,
            score: plan.score,
            difference: plan.outline.difference(problem, outline),
        };
        self.0.iter().map(member).collect()
    }

    /// Draws the guide, each member as often as it differs, since a longer path has more to find.
    pub fn relink(&self, search: &mut Search<'_>, improver: Improver) {
        let members = self.compared_with(search.problem, &Outline::of(search.problem, &search.solution));
        if members.iter().all(|member| member.difference == 0) {
            return search.announce(|_| Step::Relink(Relink::NoGuide(members)));
        }
        let drawn = search.random.weighted(&Vec::from_iter(members.iter().map(|member| member.difference).enumerate()));
        relink(search, improver, &self.0[drawn].outline, members, drawn);
    }

    /// `members` is the set compared with `plan`.
    pub fn admit(&mut self, problem: &Problem, plan: ElitePlan, members: &[Member]) -> Admission {
        let least_difference = (LEAST_DIFFERENCE * problem.requests.len() as f64).ceil() as usize;
        let admission = admission(plan.score, members, least_difference);
        match admission {
            Admission::TooLike(_) | Admission::TooPoor => return admission,
            Admission::Replaces(member) => drop(self.0.remove(member)),
            Admission::Joins => {}
        }
        self.0.insert(self.0.partition_point(|member| !plan.score.beats(&member.score)), plan);
        admission
    }
}

fn admission(score: Score, members: &[Member], least_difference: usize) -> Admission {
    let nearest = |is_beaten: bool| {
        let among = (0..members.len()).filter(|&member| score.beats(&members[member].score) == is_beaten);
        among.min_by_key(|&member| members[member].difference)
    };
    let is_alike = |&member: &usize| members[member].difference < least_difference;
    let is_full = members.len() >= SIZE;
    match (nearest(false).filter(is_alike), nearest(true).filter(|member| is_full || is_alike(member))) {
        (Some(better), _) => Admission::TooLike(better),
        (None, Some(worse)) => Admission::Replaces(worse),
        (None, None) if is_full => Admission::TooPoor,
        (None, None) => Admission::Joins,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of a plan of length 100, where plans fewer than 3 legs apart are alike.
    fn verdict(members: &[(f64, usize)]) -> Admission {
        let score = |distance| Score { distance, ..Score::default() };
        let member =
            |&(distance, difference): &(f64, usize)| Member { iteration: 0, score: score(distance), difference };
        admission(score(100.0), &Vec::from_iter(members.iter().map(member)), 3)
    }

    #[test]
    fn a_plan_competes_with_one_like_it_or_in_a_full_set_with_the_nearest_that_it_beats() {
        assert_eq!(verdict(&[(90.0, 3), (110.0, 3)]), Admission::Joins);
        assert_eq!(verdict(&[(90.0, 9), (100.0, 2), (110.0, 1)]), Admission::TooLike(1));
        assert_eq!(verdict(&[(90.0, 9), (110.0, 2)]), Admission::Replaces(1));
        let mut full = [(90.0, 4); SIZE];
        assert_eq!(verdict(&full), Admission::TooPoor);
        (full[8], full[9]) = ((110.0, 7), (120.0, 8));
        assert_eq!(verdict(&full), Admission::Replaces(8));
    }
}
