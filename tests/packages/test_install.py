"""The installed files and the .deb, used from outside the checkout. Both come from the release build."""

import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# Its roots are irrational, so the command needs its module.
NONLINEAR = "(declare-const x Real)(declare-const y Real)(assert (= (* x x) 2))(assert (= (* y y y) x))(check-sat)"


@pytest.fixture(scope="module")
def prefix(shell, tmp_path_factory):
    """Moved after the installation, since nothing may depend on where that was."""
    folder = tmp_path_factory.mktemp("install")
    shell(f"cmake --install build --prefix {folder}/first")
    return (folder / "first").rename(folder / "prefix")


def test_the_command_solves(shell, prefix):
    assert shell(f"echo '{NONLINEAR}' | bin/tollens", cwd=prefix) == "sat\n"


def test_only_public_headers_are_installed(prefix):
    installed = {path.relative_to(prefix) for path in prefix.rglob("*.h*")}
    public = {path.relative_to(ROOT) for path in (ROOT / "include").rglob("*.h*")}
    assert installed == public | {Path("include/tollens/enums.h")}


def test_the_library_has_a_version_and_hides_its_internals(shell, prefix):
    library = next(prefix.rglob("libtollens.so"))
    assert "[libtollens.so.0]" in shell(f"readelf -d {library}")
    names = shell(f"nm -DC --defined-only --just-symbols {library}").splitlines()
    assert "tollens::Solver::resetAssertions()" in names
    assert [name for name in names if name.startswith(("tollens::internal::Solver", "CaDiCaL::", "boost::"))] == []


def test_a_cmake_project_finds_the_package(shell, prefix, tmp_path):
    shutil.copytree(ROOT / "examples/cpp", tmp_path, dirs_exist_ok=True)
    shell(f"cmake -G Ninja -B build -DCMAKE_PREFIX_PATH={prefix} && ninja -C build script", cwd=tmp_path)
    assert shell("build/script", cwd=tmp_path) == "sat\n((x 14))\n"
    assert str(prefix) in shell("ldd build/script", cwd=tmp_path)


def test_a_c_program_builds_with_pkg_config(shell, prefix, tmp_path):
    folder = next(prefix.rglob("pkgconfig"))
    shutil.copy(ROOT / "examples/c/words.c", tmp_path)
    shell("cc words.c $(pkg-config --cflags --libs tollens)", cwd=tmp_path, PKG_CONFIG_PATH=folder)
    assert shell("./a.out", cwd=tmp_path, LD_LIBRARY_PATH=folder.parent) == "proved\n"


def test_the_man_page_renders_without_warnings(shell, prefix):
    page = shell("man --warnings -l share/man/man1/tollens.1 2>&1", cwd=prefix)
    assert "warning" not in page
    assert "--timeout N" in page
    assert "--proof FILE" in page
    assert "tollens shrink [OPTION]... FILE" in page


def test_bash_completes_options_and_their_values(shell, prefix):
    def complete(previous, current):
        call = f"COMP_CWORD=2; _tollens tollens '{current}' {previous}; echo ${{COMPREPLY[*]}}"
        return shell(f"set +e; . share/bash-completion/completions/tollens; {call}", cwd=prefix).split()

    assert complete("file", "--check-p") == ["--check-proofs"]
    assert complete("--lang", "smt") == ["smt2", "smt1"]
    assert complete("--proof", "bi") == ["bin"]


def test_fish_and_zsh_take_their_completions(shell, prefix):
    script = 'source share/fish/vendor_completions.d/tollens.fish; complete -C "tollens --lang tp"'
    assert shell(f"fish -c '{script}'", cwd=prefix).split()[0] == "tptp"
    script = "_arguments() { print -l -- $@ }; . share/zsh/vendor-completions/_tollens"
    assert ":dialect:(z3 cvc5)" in shell(f"zsh -c '{script}'", cwd=prefix)


def test_the_deb_declares_what_it_needs_and_solves(shell, tmp_path):
    shell(f"cpack --config build/CPackConfig.cmake -B {tmp_path}")
    package = next(tmp_path.glob("tollens_*.deb"))
    needs = shell(f"dpkg-deb --field {package} Depends")
    assert all(name in needs for name in ("libflint", "libgmp", "libmpfr"))
    shell(f"apt-get install --simulate {package} && dpkg-deb --extract {package} root", cwd=tmp_path)
    assert shell(f"echo '{NONLINEAR}' | root/usr/bin/tollens", cwd=tmp_path) == "sat\n"


def test_a_new_theory_builds_and_passes_its_test(shell, tmp_path):
    commands = shell(f"{ROOT}/scripts/new-theory one_hot", cwd=tmp_path).splitlines()[1:]
    assert "class OneHotTheory" in (tmp_path / "one_hot/one_hot.hpp").read_text()
    assert "0 tests failed out of 1" in shell("\n".join(commands), cwd=tmp_path)
