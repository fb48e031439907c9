"""Contains all the data models used in inputs/outputs"""

from .arrays_problem import ArraysProblem
from .arrays_problem_sense import ArraysProblemSense
from .branch_step import BranchStep
from .branch_step_verdict import BranchStepVerdict
from .certificate import Certificate
from .certificate_kind import CertificateKind
from .changes import Changes
from .changes_coefficients import ChangesCoefficients
from .changes_constraints import ChangesConstraints
from .changes_variables import ChangesVariables
from .conflict import Conflict
from .conflict_bound import ConflictBound
from .conflict_bound_side import ConflictBoundSide
from .constraint import Constraint
from .constraint_change import ConstraintChange
from .constraint_result import ConstraintResult
from .constraint_result_basis import ConstraintResultBasis
from .curve import Curve
from .curve_end import CurveEnd
from .curve_end_kind import CurveEndKind
from .curve_integers import CurveIntegers
from .curve_piece import CurvePiece
from .curve_point import CurvePoint
from .curve_request import CurveRequest
from .curve_request_integers import CurveRequestIntegers
from .cut_step import CutStep
from .elimination_step import EliminationStep
from .exact_answer import ExactAnswer
from .file_problem import FileProblem
from .frontier import Frontier
from .frontier_piece import FrontierPiece
from .get_problem_form import GetProblemForm
from .get_problem_format import GetProblemFormat
from .get_report_format import GetReportFormat
from .get_steps_format import GetStepsFormat
from .health import Health
from .interior_step import InteriorStep
from .job import Job
from .job_error import JobError
from .job_error_code import JobErrorCode
from .job_page import JobPage
from .job_progress import JobProgress
from .job_state import JobState
from .job_summary import JobSummary
from .job_summary_state import JobSummaryState
from .list_jobs_state import ListJobsState
from .logical_constraint import LogicalConstraint
from .logical_constraint_type import LogicalConstraintType
from .matrix_problem import MatrixProblem
from .matrix_problem_sense import MatrixProblemSense
from .model_summary import ModelSummary
from .named_problem import NamedProblem
from .named_problem_quadratic_terms import NamedProblemQuadraticTerms
from .named_problem_sense import NamedProblemSense
from .new_variable import NewVariable
from .new_variable_type import NewVariableType
from .number_changes import NumberChanges
from .number_changes_constraints import NumberChangesConstraints
from .number_changes_variables import NumberChangesVariables
from .objective_value import ObjectiveValue
from .options import Options
from .options_cuts import OptionsCuts
from .options_method import OptionsMethod
from .options_proof import OptionsProof
from .options_sensitivity import OptionsSensitivity
from .packed_matrix import PackedMatrix
from .pivot_step import PivotStep
from .pivot_step_ratio_test import PivotStepRatioTest
from .problem_details import ProblemDetails
from .range_ import Range
from .ranked_objective import RankedObjective
from .ranked_solution import RankedSolution
from .readiness import Readiness
from .relation import Relation
from .relation_sign import RelationSign
from .relaxation import Relaxation
from .relaxation_side import RelaxationSide
from .remark import Remark
from .repair import Repair
from .result import Result
from .runaway import Runaway
from .runaway_direction import RunawayDirection
from .scenario import Scenario
from .scenario_constraints import ScenarioConstraints
from .scenario_result import ScenarioResult
from .scenario_variables import ScenarioVariables
from .shadow_price import ShadowPrice
from .sparse_matrix import SparseMatrix
from .standard_form import StandardForm
from .standard_form_sense import StandardFormSense
from .stats import Stats
from .status import Status
from .steps import Steps
from .steps_method import StepsMethod
from .steps_outcome import StepsOutcome
from .steps_request import StepsRequest
from .steps_request_method import StepsRequestMethod
from .steps_request_rule import StepsRequestRule
from .steps_request_start import StepsRequestStart
from .steps_rule import StepsRule
from .steps_stopped_by import StepsStoppedBy
from .stretch import Stretch
from .submission import Submission
from .submission_priority import SubmissionPriority
from .submit_file_cuts import SubmitFileCuts
from .submit_file_method import SubmitFileMethod
from .submit_file_priority import SubmitFilePriority
from .submit_file_proof import SubmitFileProof
from .submit_file_rule import SubmitFileRule
from .submit_file_sensitivity import SubmitFileSensitivity
from .submit_file_start import SubmitFileStart
from .submit_file_steps import SubmitFileSteps
from .tableau import Tableau
from .text_problem import TextProblem
from .text_problem_format import TextProblemFormat
from .variable import Variable
from .variable_change import VariableChange
from .variable_result import VariableResult
from .variable_result_basis import VariableResultBasis
from .variable_type import VariableType
from .verification import Verification

__all__ = (
    "ArraysProblem",
    "ArraysProblemSense",
    "BranchStep",
    "BranchStepVerdict",
    "Certificate",
    "CertificateKind",
    "Changes",
    "ChangesCoefficients",
    "ChangesConstraints",
    "ChangesVariables",
    "Conflict",
    "ConflictBound",
    "ConflictBoundSide",
    "Constraint",
    "ConstraintChange",
    "ConstraintResult",
    "ConstraintResultBasis",
    "Curve",
    "CurveEnd",
    "CurveEndKind",
    "CurveIntegers",
    "CurvePiece",
    "CurvePoint",
    "CurveRequest",
    "CurveRequestIntegers",
    "CutStep",
    "EliminationStep",
    "ExactAnswer",
    "FileProblem",
    "Frontier",
    "FrontierPiece",
    "GetProblemForm",
    "GetProblemFormat",
    "GetReportFormat",
    "GetStepsFormat",
    "Health",
    "InteriorStep",
    "Job",
    "JobError",
    "JobErrorCode",
    "JobPage",
    "JobProgress",
    "JobState",
    "JobSummary",
    "JobSummaryState",
    "ListJobsState",
    "LogicalConstraint",
    "LogicalConstraintType",
    "MatrixProblem",
    "MatrixProblemSense",
    "ModelSummary",
    "NamedProblem",
    "NamedProblemQuadraticTerms",
    "NamedProblemSense",
    "NewVariable",
    "NewVariableType",
    "NumberChanges",
    "NumberChangesConstraints",
    "NumberChangesVariables",
    "ObjectiveValue",
    "Options",
    "OptionsCuts",
    "OptionsMethod",
    "OptionsProof",
    "OptionsSensitivity",
    "PackedMatrix",
    "PivotStep",
    "PivotStepRatioTest",
    "ProblemDetails",
    "Range",
    "RankedObjective",
    "RankedSolution",
    "Readiness",
    "Relation",
    "RelationSign",
    "Relaxation",
    "RelaxationSide",
    "Remark",
    "Repair",
    "Result",
    "Runaway",
    "RunawayDirection",
    "Scenario",
    "ScenarioConstraints",
    "ScenarioResult",
    "ScenarioVariables",
    "ShadowPrice",
    "SparseMatrix",
    "StandardForm",
    "StandardFormSense",
    "Stats",
    "Status",
    "Steps",
    "StepsMethod",
    "StepsOutcome",
    "StepsRequest",
    "StepsRequestMethod",
    "StepsRequestRule",
    "StepsRequestStart",
    "StepsRule",
    "StepsStoppedBy",
    "Stretch",
    "Submission",
    "SubmissionPriority",
    "SubmitFileCuts",
    "SubmitFileMethod",
    "SubmitFilePriority",
    "SubmitFileProof",
    "SubmitFileRule",
    "SubmitFileSensitivity",
    "SubmitFileStart",
    "SubmitFileSteps",
    "Tableau",
    "TextProblem",
    "TextProblemFormat",
    "Variable",
    "VariableChange",
    "VariableResult",
    "VariableResultBasis",
    "VariableType",
    "Verification",
)
