/* Both programs: runs _internal/launch.py in this process, so that Windows shows our name and icon, not Python's.
   launchers.py defines PYTHON, such as "python311", and WINDOWED for the one with no console. It needs no C runtime. */
#include <windows.h>
#include <shellapi.h>

#define LONGEST_PATH 32768
#define CANNOT_START 3

/* A frozen program starts its worker processes by running itself. */
static wchar_t *OPTIONS[] = {
    L"-X", L"utf8", L"-B", L"-c",
    L"import sys; sys.frozen = True; sys.argv[0] = sys.executable; import launch; sys.exit(launch.launch())",
};
static wchar_t path[LONGEST_PATH + 64];

static void give_up(void) {
    const wchar_t *text = PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_PORTUGUESE
        ? L"O FiSATpy não pôde iniciar: faltam arquivos na pasta _internal, ao lado do programa.\n\n"
          L"Se ele veio em um .zip, extraia tudo antes de abri-lo. Caso contrário, instale-o novamente.\n"
        : L"FiSATpy could not start: files are missing from the _internal folder beside the program.\n\n"
          L"If it came in a .zip, extract all of it before you open it. Otherwise, install it again.\n";
#ifdef WINDOWED
    MessageBoxW(NULL, text, L"FiSATpy", MB_ICONERROR | MB_SETFOREGROUND);
#else
    static char bytes[1024];
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD written;
    if (!WriteConsoleW(errors, text, lstrlenW(text), &written, NULL)) {
        int size = WideCharToMultiByte(CP_UTF8, 0, text, lstrlenW(text), bytes, sizeof bytes, NULL, NULL);
        WriteFile(errors, bytes, size, &written, NULL);
    }
#endif
    ExitProcess(CANNOT_START);
}

static HMODULE load_python(void) {
    DWORD end = GetModuleFileNameW(NULL, path, LONGEST_PATH);
    while (end && path[end - 1] != L'\\')
        end--;
    lstrcpyW(path + end, L"_internal");
    AddDllDirectory(path);
    end = lstrlenW(path);
    lstrcpyW(path + end, L"\\" PYTHON ".zip");
    if (GetFileAttributesW(path) == INVALID_FILE_ATTRIBUTES)
        return NULL;
    lstrcpyW(path + end, L"\\" PYTHON ".dll");
    return LoadLibraryExW(path, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
}

void start(void) {
    HMODULE python = load_python();
    FARPROC python_main = python ? GetProcAddress(python, "Py_Main") : NULL;
    int given, count = 0;
    wchar_t **words = CommandLineToArgvW(GetCommandLineW(), &given);
    wchar_t **arguments = words ? LocalAlloc(LPTR, sizeof OPTIONS + (given + 1) * sizeof *words) : NULL;
    if (!python_main || !arguments)
        give_up();
    arguments[count++] = words[0];
    for (size_t index = 0; index < ARRAYSIZE(OPTIONS); index++)
        arguments[count++] = OPTIONS[index];
    for (int index = 1; index < given; index++)
        arguments[count++] = words[index];
    int status = ((int (*)(int, wchar_t **))(void *)python_main)(count, arguments);
#ifdef WINDOWED
    /* sys.exit never returns here, so this is an error from before the window could report one.
       A worker, or a run with options, may have no one to close a box. */
    if (given < 2 || words[1][0] != L'-')
        give_up();
#endif
    ExitProcess(status);
}
