"""Where `trusscompare` and `python -m trusscompare` both start. It imports nothing until it is ready for Ctrl-C."""


def main() -> None:
    try:
        from .ctrl_c import quiet_ctrl_c

        with quiet_ctrl_c():
            from .cli import main as command_line

            command_line()
    except KeyboardInterrupt:
        raise SystemExit(130) from None


if __name__ == "__main__":
    main()
