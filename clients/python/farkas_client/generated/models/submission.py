from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.submission_priority import SubmissionPriority, check_submission_priority
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.arrays_problem import ArraysProblem
    from ..models.changes import Changes
    from ..models.curve_request import CurveRequest
    from ..models.file_problem import FileProblem
    from ..models.matrix_problem import MatrixProblem
    from ..models.named_problem import NamedProblem
    from ..models.options import Options
    from ..models.scenario import Scenario
    from ..models.steps_request import StepsRequest
    from ..models.text_problem import TextProblem


T = TypeVar("T", bound="Submission")


@_attrs_define
class Submission:
    """A problem, or an earlier job's, and what to ask about it.

    Attributes:
        problem (ArraysProblem | FileProblem | MatrixProblem | NamedProblem | None | TextProblem | Unset): The model, in
            one of three forms told by `format`.
        from_job (None | str | Unset): In place of `problem`: that job's model with its changes, started from its final
            basis or point.
        options (None | Options | Unset): How to solve.
        label (None | str | Unset): Your own name for the job.
        priority (int | SubmissionPriority | Unset): Higher runs sooner, but callers still take turns. `low`, `normal`
            and `high` are -10, 0 and 10. Default: 0.
        changes (Changes | None | Unset): Applied to the model before it is solved.
        scenarios (list[Scenario] | Unset): Named changes, each applied to the base alone.
        curves (list[CurveRequest] | Unset): Limits and costs to trace the optimum along.
        steps (None | StepsRequest | Unset): A classroom method to work step by step.
        start (Any | None | Unset): A solution of an integer model to start from, by name. An infeasible one gives a
            warning.
    """

    problem: ArraysProblem | FileProblem | MatrixProblem | NamedProblem | None | TextProblem | Unset = UNSET
    from_job: None | str | Unset = UNSET
    options: None | Options | Unset = UNSET
    label: None | str | Unset = UNSET
    priority: int | SubmissionPriority | Unset = 0
    changes: Changes | None | Unset = UNSET
    scenarios: list[Scenario] | Unset = UNSET
    curves: list[CurveRequest] | Unset = UNSET
    steps: None | StepsRequest | Unset = UNSET
    start: Any | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.arrays_problem import ArraysProblem  # noqa: PLC0415
        from ..models.changes import Changes  # noqa: PLC0415
        from ..models.file_problem import FileProblem  # noqa: PLC0415
        from ..models.matrix_problem import MatrixProblem  # noqa: PLC0415
        from ..models.named_problem import NamedProblem  # noqa: PLC0415
        from ..models.options import Options  # noqa: PLC0415
        from ..models.steps_request import StepsRequest  # noqa: PLC0415
        from ..models.text_problem import TextProblem  # noqa: PLC0415

        problem: dict[str, Any] | None | Unset
        if isinstance(self.problem, Unset):
            problem = UNSET
        elif isinstance(self.problem, NamedProblem):
            problem = self.problem.to_dict()
        elif isinstance(self.problem, MatrixProblem):
            problem = self.problem.to_dict()
        elif isinstance(self.problem, ArraysProblem):
            problem = self.problem.to_dict()
        elif isinstance(self.problem, TextProblem):
            problem = self.problem.to_dict()
        elif isinstance(self.problem, FileProblem):
            problem = self.problem.to_dict()
        else:
            problem = self.problem

        from_job: None | str | Unset
        if isinstance(self.from_job, Unset):
            from_job = UNSET
        else:
            from_job = self.from_job

        options: dict[str, Any] | None | Unset
        if isinstance(self.options, Unset):
            options = UNSET
        elif isinstance(self.options, Options):
            options = self.options.to_dict()
        else:
            options = self.options

        label: None | str | Unset
        if isinstance(self.label, Unset):
            label = UNSET
        else:
            label = self.label

        priority: int | str | Unset
        if isinstance(self.priority, Unset):
            priority = UNSET
        elif isinstance(self.priority, str):
            priority = self.priority
        else:
            priority = self.priority

        changes: dict[str, Any] | None | Unset
        if isinstance(self.changes, Unset):
            changes = UNSET
        elif isinstance(self.changes, Changes):
            changes = self.changes.to_dict()
        else:
            changes = self.changes

        scenarios: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.scenarios, Unset):
            scenarios = []
            for scenarios_item_data in self.scenarios:
                scenarios_item = scenarios_item_data.to_dict()
                scenarios.append(scenarios_item)

        curves: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.curves, Unset):
            curves = []
            for curves_item_data in self.curves:
                curves_item = curves_item_data.to_dict()
                curves.append(curves_item)

        steps: dict[str, Any] | None | Unset
        if isinstance(self.steps, Unset):
            steps = UNSET
        elif isinstance(self.steps, StepsRequest):
            steps = self.steps.to_dict()
        else:
            steps = self.steps

        start: Any | None | Unset
        if isinstance(self.start, Unset):
            start = UNSET
        else:
            start = self.start

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if problem is not UNSET:
            field_dict["problem"] = problem
        if from_job is not UNSET:
            field_dict["from_job"] = from_job
        if options is not UNSET:
            field_dict["options"] = options
        if label is not UNSET:
            field_dict["label"] = label
        if priority is not UNSET:
            field_dict["priority"] = priority
        if changes is not UNSET:
            field_dict["changes"] = changes
        if scenarios is not UNSET:
            field_dict["scenarios"] = scenarios
        if curves is not UNSET:
            field_dict["curves"] = curves
        if steps is not UNSET:
            field_dict["steps"] = steps
        if start is not UNSET:
            field_dict["start"] = start

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.arrays_problem import ArraysProblem  # noqa: PLC0415
        from ..models.changes import Changes  # noqa: PLC0415
        from ..models.curve_request import CurveRequest  # noqa: PLC0415
        from ..models.file_problem import FileProblem  # noqa: PLC0415
        from ..models.matrix_problem import MatrixProblem  # noqa: PLC0415
        from ..models.named_problem import NamedProblem  # noqa: PLC0415
        from ..models.options import Options  # noqa: PLC0415
        from ..models.scenario import Scenario  # noqa: PLC0415
        from ..models.steps_request import StepsRequest  # noqa: PLC0415
        from ..models.text_problem import TextProblem  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_problem(
            data: object,
        ) -> ArraysProblem | FileProblem | MatrixProblem | NamedProblem | None | TextProblem | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                problem_type_0_type_0 = NamedProblem.from_dict(data)

                return problem_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                problem_type_0_type_1 = MatrixProblem.from_dict(data)

                return problem_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                problem_type_0_type_2 = ArraysProblem.from_dict(data)

                return problem_type_0_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                problem_type_0_type_3 = TextProblem.from_dict(data)

                return problem_type_0_type_3
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                problem_type_0_type_4 = FileProblem.from_dict(data)

                return problem_type_0_type_4
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(ArraysProblem | FileProblem | MatrixProblem | NamedProblem | None | TextProblem | Unset, data)

        problem = _parse_problem(d.pop("problem", UNSET))

        def _parse_from_job(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        from_job = _parse_from_job(d.pop("from_job", UNSET))

        def _parse_options(data: object) -> None | Options | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                options_type_0 = Options.from_dict(data)

                return options_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Options | Unset, data)

        options = _parse_options(d.pop("options", UNSET))

        def _parse_label(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        label = _parse_label(d.pop("label", UNSET))

        def _parse_priority(data: object) -> int | SubmissionPriority | Unset:
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                priority_type_1 = check_submission_priority(data)

                return priority_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(int | SubmissionPriority | Unset, data)

        priority = _parse_priority(d.pop("priority", UNSET))

        def _parse_changes(data: object) -> Changes | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                changes_type_0 = Changes.from_dict(data)

                return changes_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Changes | None | Unset, data)

        changes = _parse_changes(d.pop("changes", UNSET))

        _scenarios = d.pop("scenarios", UNSET)
        scenarios: list[Scenario] | Unset = UNSET
        if _scenarios is not UNSET:
            scenarios = []
            for scenarios_item_data in _scenarios:
                scenarios_item = Scenario.from_dict(scenarios_item_data)

                scenarios.append(scenarios_item)

        _curves = d.pop("curves", UNSET)
        curves: list[CurveRequest] | Unset = UNSET
        if _curves is not UNSET:
            curves = []
            for curves_item_data in _curves:
                curves_item = CurveRequest.from_dict(curves_item_data)

                curves.append(curves_item)

        def _parse_steps(data: object) -> None | StepsRequest | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                steps_type_0 = StepsRequest.from_dict(data)

                return steps_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | StepsRequest | Unset, data)

        steps = _parse_steps(d.pop("steps", UNSET))

        def _parse_start(data: object) -> Any | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(Any | None | Unset, data)

        start = _parse_start(d.pop("start", UNSET))

        submission = cls(
            problem=problem,
            from_job=from_job,
            options=options,
            label=label,
            priority=priority,
            changes=changes,
            scenarios=scenarios,
            curves=curves,
            steps=steps,
            start=start,
        )

        return submission
