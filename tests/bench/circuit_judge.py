"""Puts styled tracks before judges that their search never met: scikit-learn's random forest and
boosted trees, fitted to the real telemetry without its counters.

usage: circuit_judge.py DESCANT RACING.csv
"""
import csv
import json
import os
import random
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request

os.environ["OMP_NUM_THREADS"] = "1"

TARGETS = ["maximize", "minimize", "fluctuate"]
STYLES = {"stunt": 12, "circuit": 4, "kart": 4, "rally": 4}  # with how many seeds
UNSEARCHED = 12
RACES = 8
THRESHOLD = 0.15
ODD_REQUESTS = 100


def fit_judges(path):
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    names = [name for name in rows[0]
             if name.startswith(("player", "bot", "visible")) and not name.endswith(("Lap", "Score"))]
    inputs, rises = [], []
    for earlier, later in zip(rows, rows[1:]):
        change = float(later["[output]arousal"]) - float(earlier["[output]arousal"])
        if earlier["[control]player_id"] == later["[control]player_id"] and abs(change) > THRESHOLD:
            inputs.append([float(row[name]) for row in (earlier, later) for name in names])
            rises.append(change > 0)
    models = [RandomForestClassifier(300, min_samples_leaf=3, random_state=0),
              GradientBoostingClassifier(learning_rate=0.05, subsample=0.7, random_state=0)]
    return names, [model.fit(inputs, rises) for model in models]


class Service:
    def __init__(self, binary, folder):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.process = subprocess.Popen(
            [binary, "serve", "--port", str(port), "--db", f"{folder}/descant.db"],
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def wait(self):
        for _ in range(100):
            try:
                urllib.request.urlopen(f"{self.url}/v1/styles", timeout=5).close()
                return
            except OSError:
                time.sleep(0.1)
        sys.exit("The daemon did not start.")

    def post(self, path, **body):
        with urllib.request.urlopen(self.url + path, json.dumps(body).encode(), timeout=60) as reply:
            return json.load(reply)


def race(service, names, **body):
    """The pairs of windows of several races, and how far round the lap each was."""
    pairs, positions = [], []
    for seed in range(1000, 1000 + RACES):
        reply = service.post("/v1/tracks/simulate", seed=seed, **body)
        windows = [[window[name] for name in names] for window in reply["windows"]]
        pairs += [earlier + later for earlier, later in zip(windows, windows[1:])]
        positions += reply["lap_positions"]
    return pairs, numpy.array(positions)


def judge(judges, races, target):
    """Each judge's agreement, with the rising and the falling part weighted equally."""
    pairs, positions = races
    middle = (positions >= 1 / 3) & (positions < 2 / 3)
    wanted = ~middle if target == "fluctuate" else numpy.full(len(pairs), target == "maximize")
    scores = []
    for model in judges:
        right = model.predict(pairs) == wanted
        scores.append(numpy.mean([right[wanted == side].mean() for side in set(wanted)]))
    return scores


def oval_of(length):
    angles = numpy.linspace(0, 2 * numpy.pi, 64, endpoint=False)
    return [[length / 4.84 * numpy.cos(angle), length / 9.68 * numpy.sin(angle), 0] for angle in angles]


def report_style(service, names, judges, style):
    # With one race to spend, a search has only its first few plans to pick from. They are picked
    # for each target in turn and judged by all, so the choice favours none.
    drawn = [service.post("/v1/tracks", style=style, seed=100 + seed, evaluations=1, target=TARGETS[seed % 2])
             for seed in range(UNSEARCHED if style == "stunt" else UNSEARCHED // 3)]
    drawn_races = [race(service, names, track_id=track["id"]) for track in drawn]
    for target in TARGETS:
        tracks = [service.post("/v1/tracks", style=style, seed=seed, target=target)
                  for seed in range(STYLES[style])]
        forest, boosted = numpy.mean(
            [judge(judges, race(service, names, track_id=track["id"]), target) for track in tracks], 0)
        unsearched = numpy.mean([judge(judges, races, target) for races in drawn_races])
        first = tracks[0]
        oval = service.post("/v1/tracks/simulate", centerline=oval_of(first["length"]), seed=1, target=target,
                            car=first["car"], road_width=first["road_width"], laps=first["laps"])
        own = [numpy.mean([track[field] for track in tracks])
               for field in ("target_agreement", "agreement_spread", "agreement_unsearched")]
        figures = [forest, boosted, (forest + boosted) / 2, unsearched, *own, oval["target_agreement"]]
        print(f"| `{style}` | `{target}` | " + " | ".join(f"{figure:.2f}" for figure in figures) + " |", flush=True)


def odd_request(draw, seed):
    body = {"style": draw.choice(list(STYLES)), "lap_seconds": round(15 * 16 ** draw.random()),
            "target": draw.choice(TARGETS), "seed": seed, "evaluations": 300, "store": False}
    if draw.random() < 0.7:
        body["car"] = {"top_speed": round(15 * 7 ** draw.random()), "grip": round(0.6 * 7 ** draw.random(), 1)}
    if draw.random() < 0.3:
        body["road_width"] = draw.randint(5, 25)
    if draw.random() < 0.3:
        body["player_type"] = "beginners"
    return body


def report_lap_times(service):
    draw = random.Random(3)
    missed = []
    for seed in range(ODD_REQUESTS):
        body = odd_request(draw, seed)
        try:
            is_met = abs(service.post("/v1/tracks", **body)["lap_seconds"] / body["lap_seconds"] - 1) <= 0.05
        except urllib.error.HTTPError:
            is_met = False
        missed += [] if is_met else [body["lap_seconds"]]
    print(f"\n`lap_seconds` is met within 5% in {ODD_REQUESTS - len(missed)} of {ODD_REQUESTS} requests. "
          f"The others asked for these seconds: {sorted(missed)}.")


def main(binary, telemetry, *styles):
    names, judges = fit_judges(telemetry)
    print("| Style | Target | Forest | Boosted | Both | Both, unsearched | `target_agreement` | Spread | Unsearched | Oval |")
    print("| --- " * 10 + "|")
    with tempfile.TemporaryDirectory() as folder:
        service = Service(binary, folder)
        try:
            service.wait()
            for style in styles or STYLES:
                report_style(service, names, judges, style)
            report_lap_times(service)
        finally:
            service.process.terminate()
            service.process.wait()


if __name__ == "__main__":
    if not os.path.exists(sys.argv[2]):
        print(f"Skipped: {sys.argv[2]} is not there.")
        sys.exit()
    import numpy
    from sklearn.ensemble import GradientBoostingClassifier, RandomForestClassifier
    main(*sys.argv[1:])
