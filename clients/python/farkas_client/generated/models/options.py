from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.options_cuts import OptionsCuts, check_options_cuts
from ..models.options_method import OptionsMethod, check_options_method
from ..models.options_proof import OptionsProof, check_options_proof
from ..models.options_sensitivity import OptionsSensitivity, check_options_sensitivity
from ..types import UNSET, Unset

T = TypeVar("T", bound="Options")


@_attrs_define
class Options:
    """How to solve, and how much to say about the answer.

    Attributes:
        time_limit (float | None | Unset): Seconds for solving and analysis. A server applies its own default.
        iteration_limit (int | None | Unset): Most iterations, of every method together.
        node_limit (int | None | Unset): Most branch-and-bound nodes.
        mip_gap (float | Unset): An integer solution this close to the bound, relatively, counts as optimal. Default:
            0.0001.
        mip_gap_abs (float | Unset): So does one this close to it in the objective's units. Default: 0.0.
        objective_cutoff (float | None | Unset): Look only for integer solutions that are better than this. With none,
            the status is `cutoff`.
        solution_limit (int | None | Unset): Stop the search after this many improving solutions.
        seed (int | Unset): Starts the random choices of an integer search. Default: 0.
        threads (int | Unset): Most threads for the solve. A server may allow fewer. Default: 1.
        presolve (bool | Unset): Simplify the model before solving it. Default: True.
        method (OptionsMethod | Unset): The `dual` or `primal` simplex, or the `interior`-point method with crossover to
            a basis. `auto` begins with the simplex, and hands over if that crawls. A quadratic objective always takes
            `interior`. Default: 'auto'.
        cuts (OptionsCuts | Unset): Cutting planes for an integer model: every kind, Gomory's alone, or none. Default:
            'auto'.
        sensitivity (OptionsSensitivity | Unset): `ranges` adds cost and right-hand-side ranges, and `full` adds true
            shadow prices too. `auto` is `full` up to 500 constraints and `ranges` above. Default: 'auto'.
        proof (OptionsProof | Unset): Prove an integer model's bound in rational arithmetic. `auto` does where that is
            cheap. `full` tries until the time limit, and keeps the proof. Default: 'auto'.
        exact (bool | Unset): Prove the answer in rational arithmetic, and give it in fractions. Default: False.
        solutions (int | None | Unset): List up to this many best solutions that differ in their integers. It sets both
            gaps to 0.
        solution_gap (float | None | Unset): List the solutions whose objective is within this share of the best.
        frontier (bool | Unset): For two objectives, trace the whole trade-off between them. Default: False.
        incumbent_values (bool | Unset): Put the values of the best solution so far in progress and `incumbent` events.
            Default: False.
    """

    time_limit: float | None | Unset = UNSET
    iteration_limit: int | None | Unset = UNSET
    node_limit: int | None | Unset = UNSET
    mip_gap: float | Unset = 0.0001
    mip_gap_abs: float | Unset = 0.0
    objective_cutoff: float | None | Unset = UNSET
    solution_limit: int | None | Unset = UNSET
    seed: int | Unset = 0
    threads: int | Unset = 1
    presolve: bool | Unset = True
    method: OptionsMethod | Unset = "auto"
    cuts: OptionsCuts | Unset = "auto"
    sensitivity: OptionsSensitivity | Unset = "auto"
    proof: OptionsProof | Unset = "auto"
    exact: bool | Unset = False
    solutions: int | None | Unset = UNSET
    solution_gap: float | None | Unset = UNSET
    frontier: bool | Unset = False
    incumbent_values: bool | Unset = False

    def to_dict(self) -> dict[str, Any]:
        time_limit: float | None | Unset
        if isinstance(self.time_limit, Unset):
            time_limit = UNSET
        else:
            time_limit = self.time_limit

        iteration_limit: int | None | Unset
        if isinstance(self.iteration_limit, Unset):
            iteration_limit = UNSET
        else:
            iteration_limit = self.iteration_limit

        node_limit: int | None | Unset
        if isinstance(self.node_limit, Unset):
            node_limit = UNSET
        else:
            node_limit = self.node_limit

        mip_gap = self.mip_gap

        mip_gap_abs = self.mip_gap_abs

        objective_cutoff: float | None | Unset
        if isinstance(self.objective_cutoff, Unset):
            objective_cutoff = UNSET
        else:
            objective_cutoff = self.objective_cutoff

        solution_limit: int | None | Unset
        if isinstance(self.solution_limit, Unset):
            solution_limit = UNSET
        else:
            solution_limit = self.solution_limit

        seed = self.seed

        threads = self.threads

        presolve = self.presolve

        method: str | Unset = UNSET
        if not isinstance(self.method, Unset):
            method = self.method

        cuts: str | Unset = UNSET
        if not isinstance(self.cuts, Unset):
            cuts = self.cuts

        sensitivity: str | Unset = UNSET
        if not isinstance(self.sensitivity, Unset):
            sensitivity = self.sensitivity

        proof: str | Unset = UNSET
        if not isinstance(self.proof, Unset):
            proof = self.proof

        exact = self.exact

        solutions: int | None | Unset
        if isinstance(self.solutions, Unset):
            solutions = UNSET
        else:
            solutions = self.solutions

        solution_gap: float | None | Unset
        if isinstance(self.solution_gap, Unset):
            solution_gap = UNSET
        else:
            solution_gap = self.solution_gap

        frontier = self.frontier

        incumbent_values = self.incumbent_values

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if time_limit is not UNSET:
            field_dict["time_limit"] = time_limit
        if iteration_limit is not UNSET:
            field_dict["iteration_limit"] = iteration_limit
        if node_limit is not UNSET:
            field_dict["node_limit"] = node_limit
        if mip_gap is not UNSET:
            field_dict["mip_gap"] = mip_gap
        if mip_gap_abs is not UNSET:
            field_dict["mip_gap_abs"] = mip_gap_abs
        if objective_cutoff is not UNSET:
            field_dict["objective_cutoff"] = objective_cutoff
        if solution_limit is not UNSET:
            field_dict["solution_limit"] = solution_limit
        if seed is not UNSET:
            field_dict["seed"] = seed
        if threads is not UNSET:
            field_dict["threads"] = threads
        if presolve is not UNSET:
            field_dict["presolve"] = presolve
        if method is not UNSET:
            field_dict["method"] = method
        if cuts is not UNSET:
            field_dict["cuts"] = cuts
        if sensitivity is not UNSET:
            field_dict["sensitivity"] = sensitivity
        if proof is not UNSET:
            field_dict["proof"] = proof
        if exact is not UNSET:
            field_dict["exact"] = exact
        if solutions is not UNSET:
            field_dict["solutions"] = solutions
        if solution_gap is not UNSET:
            field_dict["solution_gap"] = solution_gap
        if frontier is not UNSET:
            field_dict["frontier"] = frontier
        if incumbent_values is not UNSET:
            field_dict["incumbent_values"] = incumbent_values

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_time_limit(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        time_limit = _parse_time_limit(d.pop("time_limit", UNSET))

        def _parse_iteration_limit(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        iteration_limit = _parse_iteration_limit(d.pop("iteration_limit", UNSET))

        def _parse_node_limit(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        node_limit = _parse_node_limit(d.pop("node_limit", UNSET))

        mip_gap = d.pop("mip_gap", UNSET)

        mip_gap_abs = d.pop("mip_gap_abs", UNSET)

        def _parse_objective_cutoff(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        objective_cutoff = _parse_objective_cutoff(d.pop("objective_cutoff", UNSET))

        def _parse_solution_limit(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        solution_limit = _parse_solution_limit(d.pop("solution_limit", UNSET))

        seed = d.pop("seed", UNSET)

        threads = d.pop("threads", UNSET)

        presolve = d.pop("presolve", UNSET)

        _method = d.pop("method", UNSET)
        method: OptionsMethod | Unset
        if isinstance(_method, Unset):
            method = UNSET
        else:
            method = check_options_method(_method)

        _cuts = d.pop("cuts", UNSET)
        cuts: OptionsCuts | Unset
        if isinstance(_cuts, Unset):
            cuts = UNSET
        else:
            cuts = check_options_cuts(_cuts)

        _sensitivity = d.pop("sensitivity", UNSET)
        sensitivity: OptionsSensitivity | Unset
        if isinstance(_sensitivity, Unset):
            sensitivity = UNSET
        else:
            sensitivity = check_options_sensitivity(_sensitivity)

        _proof = d.pop("proof", UNSET)
        proof: OptionsProof | Unset
        if isinstance(_proof, Unset):
            proof = UNSET
        else:
            proof = check_options_proof(_proof)

        exact = d.pop("exact", UNSET)

        def _parse_solutions(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        solutions = _parse_solutions(d.pop("solutions", UNSET))

        def _parse_solution_gap(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        solution_gap = _parse_solution_gap(d.pop("solution_gap", UNSET))

        frontier = d.pop("frontier", UNSET)

        incumbent_values = d.pop("incumbent_values", UNSET)

        options = cls(
            time_limit=time_limit,
            iteration_limit=iteration_limit,
            node_limit=node_limit,
            mip_gap=mip_gap,
            mip_gap_abs=mip_gap_abs,
            objective_cutoff=objective_cutoff,
            solution_limit=solution_limit,
            seed=seed,
            threads=threads,
            presolve=presolve,
            method=method,
            cuts=cuts,
            sensitivity=sensitivity,
            proof=proof,
            exact=exact,
            solutions=solutions,
            solution_gap=solution_gap,
            frontier=frontier,
            incumbent_values=incumbent_values,
        )

        return options
