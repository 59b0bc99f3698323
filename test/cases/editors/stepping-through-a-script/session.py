from dap import Session

with Session("-P", "main.cmake") as debug:
    debug.break_at("main.cmake", 5)
    print(debug.go("configurationDone")["reason"], debug.stack())
    for command in "next stepIn next stepOut stepIn next".split():
        print(command, debug.go(command)["reason"], debug.stack(), "word=" + debug.evaluate("word"))
    debug.break_at("main.cmake", 9)
    for _ in range(2):
        print(debug.go("continue")["reason"], debug.stack(), "round=" + debug.evaluate("round"))
    print("runs to the end:", debug.go("continue") is None, "exit code", debug.exit_code)
    debug.finish()

with Session("-P", "waiting.cmake") as debug:
    debug.break_at("waiting.cmake", 3)
    debug.go("configurationDone")
    debug.break_at("waiting.cmake")
    debug.ask("continue", threadId=debug.thread)
    print(debug.go("pause")["reason"], debug.stack())
    open("enough", "w").close()
    print("runs to the end:", debug.go("continue") is None)
    debug.finish()
