import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import siac_lab as siac


def pvtu(*names):
    pieces = "".join(f'<Piece Source="{name}"/>' for name in names)
    return f'<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>{pieces}</PUnstructuredGrid></VTKFile>'


def test_a_table_from_numpy_comes_back_the_same(tmp_path, rng):
    edges, modes = np.cumsum(rng.uniform(1, 2, 7)), rng.normal(size=(6, 3))
    file = tmp_path / "größe.txt"
    np.savetxt(file, np.column_stack([modes, edges[:-1], edges[1:]]))
    field = siac.read(str(file), columns={"left": 3, "right": np.int64(4), "modes": range(3)})
    assert_array_equal(field.edges, edges)
    assert_array_equal(field.modes, modes)
    assert "6 unequal cells" in field.understood


def test_a_grid_and_a_mesh_can_be_made_again_from_their_arrays(fixtures, rng):
    grid = siac.read(fixtures / "solved" / "wave-squares.vtu")
    mesh = siac.read(fixtures / "solved" / "wave-triangles.vtu")
    at = rng.random((9, 2))
    assert_array_equal(siac.Grid(grid.x_edges, grid.y_edges, grid.modes)(at), grid(at))
    assert_allclose(siac.Mesh(mesh.points, mesh.cells, mesh.modes)(at), mesh(at), atol=1e-14)
    assert mesh.cells.shape[1] == 3


def test_pieces_are_joined_but_only_from_the_files_own_folder(fixtures, tmp_path):
    folder = tmp_path / "run"
    folder.mkdir()
    pieces = [shutil.copy(fixtures / "vtk" / f"piece_{i}.vtu", folder) for i in range(2)]
    (folder / "all.pvtu").write_text(pvtu("piece_0.vtu", "piece_1.vtu"))
    assert len(siac.read(folder / "all.pvtu").modes) == sum(len(siac.read(piece).modes) for piece in pieces)

    (folder / "link.vtu").symlink_to(shutil.copy(pieces[0], tmp_path))
    (folder / "all.pvtu").write_text(pvtu("link.vtu"))
    with pytest.raises(ValueError, match=r"all.pvtu.*link.vtu.*not a file in the folder"):
        siac.read(folder / "all.pvtu")
    (folder / "all.pvtu").write_text(pvtu("lost.vtu"))
    with pytest.raises(FileNotFoundError, match=r"lost\.vtu"):
        siac.read(folder / "all.pvtu")


def test_a_fault_names_the_file_and_the_line(tmp_path):
    (tmp_path / "u.csv").write_text("left,right,u0\n0,1,5\n1,2,nan\n")
    with pytest.raises(ValueError, match=r"u\.csv: Line 3"):
        siac.read(tmp_path / "u.csv")


def test_an_ambiguous_file_lists_options_that_work(tmp_path):
    (tmp_path / "u.csv").write_text("left,right,rho0,rho1,p0,p1\n0,1,5,1,7,0\n1,2,6,0,7,0\n")
    with pytest.raises(ValueError, match=r"ambiguous.*rho"):
        siac.read(tmp_path / "u.csv")
    assert siac.read(tmp_path / "u.csv", variable="rho").modes.tolist() == [[5, 1], [6, 0]]


def test_a_doubt_is_a_warning(fixtures):
    with pytest.warns(siac.ReadWarning, match="fitted at degree 1"):
        siac.read(fixtures / "nodal-gauss.csv", degree=1)
