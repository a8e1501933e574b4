//! Binds the calibrators of the values that the context holds.

use super::Binder;
use crate::diagnostic::Code;
use crate::invariant::OrBroken;
use crate::layout::{BoundCalibrator, NodeId, ROOT, Test};
use crate::model::operations::Part;
use crate::model::{Calibrator, Scalar};

impl Binder<'_, '_, '_> {
    /// A calibrator may read further parameters, which become points in turn.
    pub(super) fn bind_calibrators(&mut self) {
        let mut node = ROOT;
        while let Some(point) = self.points.get(node) {
            if point.sort.is_in_context()
                && let Some(scalar) = self.planner.scalar(node)
                && scalar.is_calibrated()
            {
                let what = format!("the calibration of `{}` in the context", point.qualified);
                let part = Part { what, span: self.planner.plan[node].span };
                if self.or_leave_out(&part, &mut |binder| binder.bind_calibrator(node, &scalar)).is_none() {
                    self.leave_undefined(node);
                }
                self.check_settable(node);
            }
            node += 1;
        }
    }

    fn bind_calibrator(&mut self, node: NodeId, scalar: &Scalar) -> Option<()> {
        let mut read = Vec::new();
        for (condition, calibrator) in &scalar.calibration.contexts {
            condition.references(&mut read);
            read.extend(calibrator.operands());
        }
        read.extend(scalar.calibration.default.iter().flat_map(Calibrator::operands));
        for reference in read {
            if reference.earlier > 0 {
                let message = format!("it reads an earlier value of `{}`", reference.path);
                return self.planner.fail(Code::Unsupported, reference.span, message);
            }
            self.pointed(reference)?;
        }
        self.planner.unbound = vec![node];
        self.planner.bind_calibrators();
        if self.leaf(node).calibrators.is_empty() { None } else { Some(()) }
    }

    /// With no steps a calibrator has no result, so the value is unknown and not mistaken for the raw one.
    fn leave_undefined(&mut self, node: NodeId) {
        let undefined = Calibrator::Math { steps: Vec::new(), operands: Vec::new() };
        let leaf = self.planner.plan.leaf_mut(node).or_broken("a calibrated point has no value");
        leaf.calibrators =
            vec![BoundCalibrator { context: Test::Const(true), calibrator: undefined, operands: Vec::new() }];
    }

    fn check_settable(&mut self, node: NodeId) {
        let point = &self.points[node];
        if point.is_calculated && !self.planner.plan.is_settable(node) {
            let message = format!(
                "a value calculated for `{}` is left out: its calibrator has no inverse",
                point.qualified
            );
            let span = self.planner.plan[node].span;
            self.faults().warning(Code::LeftOut, span, message).help("it becomes unknown instead");
        }
    }
}
