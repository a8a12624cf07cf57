"""A program that turns the SVG on its standard input into a PNG on its standard output.

Arguments: the folder that holds resvg_py, a memory limit in bytes, and a size for an SVG that
states none. It runs without site-packages, to start quickly.
"""

import sys


def _limit_memory(limit: int) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        ceiling = resource.getrlimit(resource.RLIMIT_AS)[0]
        if ceiling == resource.RLIM_INFINITY or ceiling > limit:
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _main(folder: str, memory: str, side: str) -> None:
    sys.path.append(folder)
    import resvg_py

    _limit_memory(int(memory))
    png = resvg_py.svg_to_bytes(
        sys.stdin.buffer.read().decode(),
        width=int(side) or None,
        height=int(side) or None,
        dpi=96,
        skip_system_fonts=True,
        # Smoothing would leave pale seams between modules that are drawn one by one.
        shape_rendering="crisp_edges",
    )
    sys.stdout.buffer.write(png)


if __name__ == "__main__":
    _main(*sys.argv[1:])
