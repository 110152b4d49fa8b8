# Integrates a baseball's flight from 30 m/s. Prints its range and its greatest height, in metres.
BEGIN {
    air = 0.0177; drag = 0.35 + spin * spin; dt = 0.002
    angle *= atan2(0, -1) / 180
    vx = 30 * cos(angle); vy = 30 * sin(angle); y = top = 1.8
    while (y + vy * dt > 0) {
        x += vx * dt; y += vy * dt
        if (y > top) top = y
        push = air * sqrt(vx * vx + vy * vy) * dt
        turned = vx - push * (drag * vx + spin * vy)
        vy += push * (spin * vx - drag * vy) - 9.81 * dt
        vx = turned
    }
    printf "%.12g %.12g\n", x - vx * y / vy, top
}
