//! Checks that a field that takes the `rest` can know how much to leave for the fields after it.

use crate::diagnostic::{Code, Faults};
use crate::emit::UserType;
use crate::emit::user::member_around;
use crate::layout::{Plan, ROOT};

pub(super) fn check_after_rest(plan: &Plan, user_type: &UserType, faults: &mut Faults) {
    for node in plan.subtree(ROOT).into_iter().filter(|&node| user_type.has_rest(plan, node)) {
        if plan[node].dimension > 0 {
            faults.error(
                Code::BadField,
                plan[node].span,
                "an element cannot take the `rest`, which would leave none for the next",
            );
        }
        let member = member_around(plan, node);
        for later in user_type.members_after_rest(plan, member) {
            if !user_type.is_size_known_at(plan, later, member) {
                let message =
                    "this field follows one that takes the `rest`, so its size must be known in advance";
                faults.error(Code::BadField, plan[later].span, message).help(
                    "give it a fixed size, or a `count` or `cond` that reads only fields before the `rest`",
                );
            }
        }
    }
}
