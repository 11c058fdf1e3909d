"""An import names a path, which may lead anywhere."""

import pytest

from tests.support.commands import al


@pytest.mark.parametrize("folder", ["../common", "{root}/common"])
def test_an_import_may_leave_the_programs_folder(program, tmp_path, folder):
    program("%^X\nX-#4-X\n", "common/four.dots")
    path = program(f"%!{folder.format(root=tmp_path)}/four.dots f\n.-f-$#\n", "app/a.dots")
    assert al("run", path).out == "4\n"
