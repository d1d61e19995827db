#!/usr/bin/env python3
"""Times Ruinsheet beside NumPy, SciPy and R's actuar on the same questions, and checks that the answers agree.

Each side runs warm, and its median time counts. A simulation's time is scaled to the paths that
an error of 1e-4 needs at 99% confidence.
"""
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import fft, signal, stats

LAUNCHER = Path(__file__).resolve().parents[3] / "ruinsheet"
CALLS = 9
CLAIMS = 1 + stats.lomax(1.4, scale=0.9).ppf((np.arange(2000) + 0.5) / 2000)  # synthetic, with a heavy tail


def clocked(job):
    runs = []
    for _ in range(3):
        began = time.perf_counter()
        value = job()
        runs.append(time.perf_counter() - began)
    return value, statistics.median(runs)


def lattice_ruin(loss, premiums, reserves, span):
    """Five periods backwards, for a joint law of a period's losses in spans; one entry of the table of reserves."""
    ceilings = [[int(round(t * c / span, 9)) for c in premiums] for t in range(6)]
    extra = round(1 / span) + 1
    rows, columns = (c + extra for c in ceilings[5])
    safe = np.zeros((rows, columns))
    safe[:loss.shape[0], :loss.shape[1]] = loss[:rows, :columns]
    safe = safe.cumsum(axis=0).cumsum(axis=1)
    for t in range(4, 0, -1):
        safe = safe[ceilings[t + 1][0] - ceilings[t][0]:, ceilings[t + 1][1] - ceilings[t][1]:]
        rows, columns = safe.shape
        with fft.set_workers(-1):
            safe = signal.fftconvolve(safe, loss[:rows, :columns])[:rows, :columns]
    return 1 - safe[ceilings[1][0] + round(reserves[0] / span), ceilings[1][1] + round(reserves[1] / span)]


def layered(law, retention, limit, span, top):
    """The joint law of the kept and the ceded part of an amount that is rounded down, up to top."""
    gross = np.arange(round(top / span))
    masses = -np.diff(np.append(1, law.sf((gross + 1) * span)))
    ceded = np.minimum(np.maximum(gross - round(retention / span), 0), round(limit / span))
    joint = np.zeros(((gross - ceded).max() + 1, ceded.max() + 1))
    joint[gross - ceded, ceded] = masses
    return joint


def stop_loss(span):
    law = stats.gamma(8 / 9, loc=-1 / 3, scale=1.5)
    return lattice_ruin(layered(law, 0.8, 0.7, span, 5.8), (0.798, 0.252), (0.5, 0.5), span)


def excess_of_loss(span=0.005):
    claim = layered(stats.expon(), 1, 9, span, 4.1)
    size = round(4.3 / span), claim.shape[1]
    torus = [fft.next_fast_len(2 * n, real=True) for n in size]
    damping = np.exp(-7.5 * np.add.outer(np.arange(size[0]) / size[0], np.arange(size[1]) / size[1]))
    transform = fft.rfft2(claim * damping[:claim.shape[0]], torus, workers=-1)
    year = fft.irfft2(np.exp(transform - 1), torus, workers=-1)[:size[0], :size[1]] / damping
    return lattice_ruin(year, (0.645, 0.405), (1, 1), span)


def common_shock(credits=110):
    """Survival of 100 claims by credits: each line earns them at its premium over its mean claim, and a claim takes one."""
    alive, rate = np.ones((credits, credits)), 1.5 + 1.5 + 0.5 + 3.2 + 3
    for _ in range(100):
        claimed = np.zeros_like(alive)
        claimed[1:] += 1.5 * alive[:-1]
        claimed[:, 1:] += 1.5 * alive[:, :-1]
        claimed[1:, 1:] += 0.5 * alive[:-1, :-1]
        above = None
        for row in range(credits - 1, -1, -1):
            # At the grid's edge a further credit changes nothing.
            total, inflow = (rate - 3.2, claimed[row]) if above is None else (rate, claimed[row] + 3.2 * above)
            start = [3 / total * inflow[-1] / (total - 3)]
            above = alive[row] = signal.lfilter([1 / total], [1, -3 / total], inflow[::-1], zi=start)[0][::-1]
    first, second = (stats.poisson(mean).pmf(np.arange(credits)) for mean in (2, 1))
    return 1 - first @ alive @ second


def either_fails(gross, ceded, times, reserves, premiums):
    kept = np.cumsum(gross - ceded, axis=1) - premiums[0] * times > reserves[0]
    return kept | (np.cumsum(ceded, axis=1) - premiums[1] * times > reserves[1])


def simulated_stop_loss(rng):
    gross = (rng.gamma(8 / 9, 1.5, (400_000, 5)) - 1 / 3).clip(0)
    return either_fails(gross, (gross - 0.8).clip(0, 0.7), np.arange(1, 6), (0.5, 0.5), (0.798, 0.252)).any(axis=1)


def simulated_continuous(rng):
    gross, times = rng.standard_exponential((150_000, 12)), rng.standard_exponential((150_000, 12)).cumsum(axis=1)
    return (either_fails(gross, (gross - 0.3).clip(0, 0.3), times, (0, 0), (1.05, 0.5)) & (times <= 2)).any(axis=1)


def simulated_portfolio(rng, paths=6000):
    ends = rng.poisson(200, 5 * paths).cumsum()
    gross = rng.choice(CLAIMS, ends[-1])
    totals = [np.diff(part.cumsum()[ends - 1], prepend=0).reshape(paths, 5) for part in (gross, (gross - 10).clip(0, 40))]
    return either_fails(*totals, np.arange(1, 6), (300, 100), (570, 95)).any(axis=1)


def exact(job):
    return lambda: (*clocked(job), 2e-6)


def sampled(job):
    def peer():
        ruined, seconds = clocked(lambda: job(np.random.default_rng(7)))
        p = ruined.mean()
        return p, seconds * p * (1 - p) * 25_758 ** 2 / ruined.size, 4.5 * (p * (1 - p) / ruined.size) ** 0.5
    return peer


def actuar():
    program = """began <- proc.time()[[3]]
        masses <- actuar::discretize(plnorm(x), 0, 1500, 0.05, "rounding")
        total <- actuar::aggregateDist("recursive", "poisson", masses, lambda = 500, x.scale = 0.05, maxit = 1e6)
        cat(quantile(total, 0.995), proc.time()[[3]] - began)"""
    quantile, seconds = subprocess.check_output(["Rscript", "-e", "invisible(loadNamespace('actuar'))", "-e", program]).split()
    return float(quantile), float(seconds), 0.051


# In a formula, ~ stands for a factor next to 1 that differs at each call, so that no cache can answer.
STOP_LOSS = ('"Periodic(loss=TranslatedGamma(shape=8/9, rate=~/1.5, shift=-1/3), treaty=StopLoss(retention=0.8, limit=0.7),'
             ' premium=1.05, reinsurerPremium=0.252)"')
TABLE = 'INDEX(RUIN.TABLE(' + STOP_LOSS + ',{0;0.1;0.25;0.5;0.75;1},{0,0.25,0.5,0.75,1},5,"any","Lattice(span=%s, rounding=down)"),4,3)'
CONTESTS = {
    "Stop-loss table, span 0.01 | SciPy": (TABLE % 0.01, exact(lambda: stop_loss(0.01))),
    "Stop-loss table, span 0.002 | SciPy": (TABLE % 0.002, exact(lambda: stop_loss(0.002))),
    "Excess of loss, span 0.005 | SciPy": (
        'RUIN.PROB("Periodic(loss=Compound(count=Poisson(mean=~), severity=Exponential(mean=1)), treaty=ExcessOfLoss(retention=1),'
        ' premium=1.05, reinsurerPremium=0.405)",{1,1},5,"any","Lattice(span=0.005, rounding=down)")', exact(excess_of_loss)),
    "Common shocks, 100 claims | SciPy": (
        'RUIN.PROB("CommonShock(rates=[1.5, 1.5], shockRate=~/2, severities=[Exponential(mean=1), Exponential(mean=10)],'
        ' premium=[3.2, 30])",{2,10},"100 claims")', exact(common_shock)),
    "Stop-loss, Auto | NumPy simulation": ("RUIN.PROB(" + STOP_LOSS + ",{0.5,0.5},5)", sampled(simulated_stop_loss)),
    "Continuous excess of loss, Auto | NumPy simulation": (
        'RUIN.PROB("Continuous(rate=~, severity=Exponential(mean=1), treaty=ExcessOfLoss(retention=0.3, limit=0.3), premium=1.55,'
        ' reinsurerPremium=0.5)",{0,0},2)', sampled(simulated_continuous)),
    "200 empirical claims a year, Auto | NumPy simulation": (
        'RUIN.PROB("Periodic(loss=Compound(count=Poisson(mean=~/0.005), severity="&RUIN.EMPIRICAL(CLAIMS)&"),'
        ' treaty=ExcessOfLoss(retention=10, limit=40), premium=665, reinsurerPremium=95)",{300,100},5)', sampled(simulated_portfolio)),
    "Quantile of 500 lognormal claims | R actuar": (
        'RUIN.VAR("Compound(count=Poisson(mean=~/0.002), severity=Lognormal(meanlog=0, sdlog=1))",0.995,'
        '"Lattice(span=0.05, rounding=nearest)")', actuar),
}


def ours(formula, claims_file):
    """The value at factor 1, and the median seconds of the calls after the first four."""
    calls = ["=" + formula.replace("~", repr(1 + k / 1e4)) for k in range(CALLS - 1, -1, -1)]
    data = ["--data", f"CLAIMS={claims_file}"] if "CLAIMS" in formula else []
    lines = [json.loads(line) for line in subprocess.check_output([LAUNCHER, "eval", "--json", *data, *calls]).splitlines()]
    return lines[-1]["values"][0][0], statistics.median(line["millis"] for line in lines[4:]) / 1000


def main():
    agreed = True
    print("| Question | Against | Ruinsheet, ms | The other, ms | Times faster |\n|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        claims_file = Path(folder, "claims.csv")
        np.savetxt(claims_file, CLAIMS, "%.10f", header="Loss", comments="")
        for name, (formula, peer) in CONTESTS.items():
            if peer is actuar and not shutil.which("Rscript"):
                print("R is not installed, so actuar is left out.", file=sys.stderr)
                continue
            value, seconds = ours(formula, claims_file)
            expected, peer_seconds, tolerance = peer()
            print(f"| {name} | {1000 * seconds:.1f} | {1000 * peer_seconds:,.0f} | {peer_seconds / seconds:,.0f} |", flush=True)
            if abs(value - expected) > tolerance:
                print(f"The answers differ: {value} against {expected}.", file=sys.stderr)
                agreed = False
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
