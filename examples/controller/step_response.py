"""Reads "kp ki kd" lines. Prints the time-weighted error of the step response, and its overshoot."""
import sys

DT, STEPS, MOST_DRIVE = 0.02, 1000, 3.0


def respond(kp: float, ki: float, kd: float) -> tuple[float, float]:
    first = second = output = integral = cost = peak = 0.0
    for step in range(STEPS):
        error, slope = 1 - output, second - output
        integral += error * DT
        drive = max(-MOST_DRIVE, min(MOST_DRIVE, kp * error + ki * integral - kd * slope))
        first, second, output = first + (drive - first) * DT, second + (first - second) * DT, output + slope * DT
        cost += step * DT * abs(error) * DT
        peak = max(peak, output)
    return cost, peak - 1


for line in sys.stdin:
    print(*respond(*map(float, line.split())), flush=True)
