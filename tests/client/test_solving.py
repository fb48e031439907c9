"""The thin layer against a real server."""

import asyncio
import gzip
import inspect
import io
import math
import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import farkas_client
from farkas.schema.options import Options
from farkas.schema.problem import BREWERY, BREWERY_LP
from farkas_client import AsyncFarkas, Farkas, FarkasError, LimitError, ModelError, NotFoundError, submission
from farkas_client.generated import AuthenticatedClient, models
from farkas_client.generated.api.jobs import submit_job
from farkas_service.schema import Submission
from tests.support.jobs import brewery
from tests.support.models import FOLDER

PATH = FOLDER / "textbook" / "brewery.lp"
MORE_CORN = {"constraints": {"corn": {"upper": 500}}}
FILES = {
    "path": lambda: PATH,
    "name": lambda: str(PATH),
    "text": lambda: BREWERY_LP,
    "gzip": lambda: gzip.compress(BREWERY_LP.encode()),
    "utf-16": lambda: BREWERY_LP.encode("utf-16"),
    "open text": lambda: io.StringIO(BREWERY_LP),
    "open bytes": lambda: io.BytesIO(BREWERY_LP.encode()),
    "dict": lambda: BREWERY,
    "generated": lambda: models.NamedProblem.from_dict(BREWERY),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_of_problem_alone_and_with_questions(client, kind):
    assert client.solve(FILES[kind](), sensitivity="none", presolve=False).objective == pytest.approx(800)
    assert client.solve(FILES[kind](), changes=MORE_CORN).objective == pytest.approx(820)


def test_arrays_series_fractions_and_infinities(client):
    matrix = {"format": "matrix", "c": np.array([-13, -23]), "b_ub": (np.int64(480), Fraction(160), np.inf)}
    for kind in (np.array, sparse.csr_array, sparse.dok_matrix):
        problem = matrix | {"A_ub": kind(np.array([[5, 15], [4, 4], [1, 1]])), "bounds": [0, math.inf]}
        assert client.solve(problem, time_limit=np.float32(30)).objective == pytest.approx(-800)
    problem = brewery()
    problem["constraints"][0]["terms"] = pd.Series({"ale": 5, "beer": 15})
    assert client.solve(problem).objective == pytest.approx(800)


def test_a_large_body_is_packed(client, monkeypatch):
    monkeypatch.setattr(submission, "PACK_FROM_BYTES", 10)
    for problem, asked in ((BREWERY, {}), (PATH, {}), (PATH, {"steps": "tableau"})):
        assert submission.build_request(problem, asked)["content"].startswith(submission.GZIP_MARK)
        assert client.solve(problem, **asked).objective == pytest.approx(800)


def test_a_result_by_name_and_as_frames(client):
    result = client.solve(PATH)
    assert result.values == pytest.approx({"ale": 12, "beer": 28})
    assert result.duals == pytest.approx({"corn": 1, "hops": 2, "malt": 0})
    assert result.variables["beer"] is result.variables[1] and "corn" in result.constraints
    with pytest.raises(KeyError, match='did you mean "corn"'):
        result.constraints["corm"]
    frame = result.constraints.to_frame()
    assert frame.loc["corn", ["dual", "rhs_lower", "rhs_upper", "price_increase"]].tolist() == pytest.approx(
        [1, 340, 600, 1]
    )
    assert frame.loc["malt", "rhs_upper"] == math.inf
    assert result.variables.to_frame()["value"].sum() == pytest.approx(40)
    assert pickle.loads(pickle.dumps(result)).variables["ale"] == result.variables["ale"]


def test_a_result_is_the_servers_json(client, server):
    result = client.solve(PATH, exact=True, steps="revised", curves=[{"variable": "ale"}])
    assert result.to_dict() == server.http.get(f"/v1/jobs/{result.job_id}").json()["result"]


def test_a_notebook_shows_names_as_text(client):
    variables = [{"name": f"<b>{j}", "upper": 1} for j in range(40)]
    page = client.solve({"variables": variables})._repr_html_()
    assert "<td>&lt;b&gt;0</td>" in page and "and 10 more" in page and "<b>0" not in page


def test_asking_further(client):
    base = client.solve(PATH)
    scenarios = ({"name": f"corn {corn}", "constraints": {"corn": {"upper": corn}}} for corn in (500, -1))
    further = client.solve(from_job=base, scenarios=scenarios, curves=[{"constraint": "corn", "from": 340}], exact=True)
    assert further.stats.iterations == 0
    assert further.scenarios.to_frame()["status"].to_dict() == {"corn 500": "optimal", "corn -1": "infeasible"}
    assert further.scenarios["corn 500"].values == pytest.approx({"ale": 10, "beer": 30})
    assert [point.at for point in further.curves[0].points] == pytest.approx([340, 600])
    assert further.exact.values == {"ale": "12", "beer": "28"}


def test_a_quadratic_objective_is_kept_by_exports_and_what_ifs_and_must_be_convex(client):
    dispatch = {"format": "matrix", "c": [2, 6], "Q": sparse.diags_array([4.0, 0]), "A_eq": [[1, 1]], "b_eq": [7]}
    job = client.submit(dispatch)
    assert job.wait().objective == pytest.approx(40) == client.solve(job.problem("mps")).objective
    cheaper = client.solve(from_job=job, changes={"variables": {"x2": {"cost": 4}}}, sensitivity="none")
    assert cheaper.objective == pytest.approx(27.5) and not cheaper.warnings
    with pytest.raises(ModelError, match=r'not concave.*"x1"'):
        client.submit(dispatch | {"sense": "maximize"})


def test_no_optimum_is_a_result_with_its_explanation(client):
    empty = client.solve(FOLDER / "textbook" / "polygon-empty.lp")
    assert (empty.status, empty.values) == ("infeasible", {})
    assert "c" in empty.conflict.constraints and empty.repair.total > 0 and "cannot all hold" in empty._repr_html_()
    assert client.solve(FOLDER / "textbook" / "polygon-open.lp").runaway[0].variable == "x1"


def test_a_jobs_documents(client):
    job = client.submit(PATH, steps={"method": "tableau", "rule": "bland"}, label="week 12", priority="high")
    job.wait()
    assert (job.summary.label, job.summary.priority) == ("week 12", 10)
    assert "One more unit of corn adds 1, up to 600" in job.report()
    assert job.report("html").startswith("<!doctype") and job.steps("latex").startswith("\\documentclass")
    assert client.solve(job.problem("mps", "dual")).objective == pytest.approx(800)
    assert client.solve(from_job=job, changes=MORE_CORN).objective == pytest.approx(820)
    assert client.jobs(state="succeeded", limit=3)[2].id == job.id
    job.delete()
    job.delete()
    with pytest.raises(NotFoundError):
        client.job(job.id)


def test_an_export_passes_its_warnings_on(client):
    with pytest.warns(UserWarning, match="two_words"):
        client.submit({"variables": [{"name": "two words"}]}).problem("lp")


def test_jobs_are_listed_across_pages(client, monkeypatch):
    ids = [result.job_id for result in client.solve_many([BREWERY] * 5)]
    monkeypatch.setattr(farkas_client.client, "MAX_PAGE_SIZE", 2)
    assert [job.id for job in client.jobs(limit=5)] == ids[::-1]


def test_errors_carry_the_servers_words(client):
    with pytest.raises(ModelError, match="line 3") as refused:
        client.solve("Maximize\n x\nSubject To c: x <= 1,5\nEnd\n")
    assert pickle.loads(pickle.dumps(refused.value)).status == 422
    with pytest.raises(ModelError, match=r"options\.time_limt"):
        client.solve(PATH, time_limt=3)
    with pytest.raises(ModelError, match=r"variables\[0\]\.cost"):
        client.solve({"variables": [{"name": "x", "cost": math.nan}]})
    with pytest.raises(ModelError, match="cannot be sent"):
        client.solve(object())
    with pytest.raises(LimitError) as over:
        client.solve(PATH, time_limit=1e6)
    assert over.value.limit == "max_time_limit"
    with pytest.raises(FileNotFoundError):
        client.solve("no-such-file.lp")


def test_many_jobs_at_once(client):
    curves = iter([{"variable": "ale"}])
    results = client.solve_many(map(brewery, range(10)), curves=curves, idempotency_key="batch")
    assert [result.objective for result in results] == pytest.approx(range(800, 810))
    assert all(result.curves for result in results)
    good, bad = client.solve_many([BREWERY, "not\na model"], return_exceptions=True)
    assert good.status == "optimal" and isinstance(bad, ModelError)


def test_a_key_makes_a_repeat_the_same_job(client):
    assert len({client.submit(PATH, idempotency_key="monday").id for _ in range(2)}) == 1
    assert len({client.submit(PATH).id for _ in range(2)}) == 2
    with pytest.raises(ModelError, match="idempotency_key"):
        client.submit(PATH, idempotency_key="two\nlines")


def test_a_client_and_its_jobs_can_be_pickled(client):
    copy, job = pickle.loads(pickle.dumps((client, client.submit(PATH))))
    assert copy.solve(PATH).objective == job.wait().objective == pytest.approx(800)


def test_threads_and_forked_processes_get_their_own_answers(client):
    def check(k):
        assert [client.solve(brewery(k)).objective for _ in range(3)] == pytest.approx([800 + k] * 3)

    check(0)
    children = [multiprocessing.get_context("fork").Process(target=check, args=[k]) for k in range(3)]
    for child in children:
        child.start()
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(check, range(3, 6)))
    for child in children:
        child.join()
    assert [child.exitcode for child in children] == [0, 0, 0]


def test_the_async_client_across_event_loops(by_environment):
    farkas = AsyncFarkas()

    async def several():
        job = await farkas.submit(PATH)
        results = await asyncio.gather(job.wait(), *(farkas.solve(brewery(k)) for k in (1, 2)))
        assert "corn" in await (await farkas.job(job.id)).report("csv")
        return [result.objective for result in results]

    async def again():
        async with farkas:
            return await several()

    assert asyncio.run(several()) == asyncio.run(again()) == pytest.approx([800, 801, 802])


def test_the_generated_level_works_alone(server):
    body = models.Submission(problem=models.NamedProblem.from_dict(BREWERY))
    with AuthenticatedClient(server.url, token="", prefix="", auth_header_name="X-Unused") as low:
        assert submit_job.sync(client=low, body=body, wait=60).result.objective == pytest.approx(800)


def test_both_clients_have_the_same_methods():
    methods = [name for name in dir(Farkas) if not name.startswith("_")]
    assert methods == [name for name in dir(AsyncFarkas) if not name.startswith("_")]
    for name in methods:
        blocking, awaited = getattr(Farkas(), name), getattr(AsyncFarkas(), name)
        assert inspect.iscoroutinefunction(awaited) and not inspect.iscoroutinefunction(blocking)
        assert inspect.signature(blocking).parameters == inspect.signature(awaited).parameters


def test_the_keywords_are_the_apis_fields():
    assert submission.Options.__annotations__.keys() == Options.model_fields.keys()
    others = submission.Asked.__annotations__.keys() - Options.model_fields.keys() - {"idempotency_key", "sheet"}
    assert others == Submission.model_fields.keys() - {"problem"}


def test_the_exports():
    exported = {name: getattr(farkas_client, name) for name in farkas_client.__all__}
    errors = {name for name in exported if name.endswith("Error")}
    assert len(errors) == 9 and all(issubclass(exported[name], FarkasError) for name in errors)
    assert " ".join(sorted(exported.keys() - errors)) == (
        "AsyncFarkas AsyncJob Bounds Farkas FarkasSolver Job LinearConstraint OptimizeResult OptionWarning Result "
        "linprog milp"
    )
