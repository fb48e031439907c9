// The page's addresses: #/, #/jobs, #/jobs/ID and #/jobs/ID/steps.

export const jobAddress = (id, tab = "") => `#/jobs/${encodeURIComponent(id)}${tab && `/${tab}`}`;

export function currentRoute() {
  const [, section, id, tab] = location.hash.split("/");
  if (section !== "jobs") return { view: "welcome" };
  return id ? { view: "job", id, tab: tab === "steps" ? tab : "" } : { view: "jobs" };
}

export function goToJob(id, tab = "") {
  location.hash = jobAddress(id, tab);
}
