import numpy as np
import pytest
from numpy.polynomial import legendre
from numpy.testing import assert_allclose, assert_array_equal

import siac_lab as siac

EDGES = np.array([-1, -0.5, 0.25, 0.5, 1.5, 2])
MODES = np.arange(15).reshape(5, 3)
RADAU = np.array([-1, (1 - 6**0.5) / 5, (1 + 6**0.5) / 5])
CHEBYSHEV = np.cos(np.pi * np.array([5, 3, 1]) / 6)
SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]


def positions(edges, nodes):
    return np.array([np.interp(nodes, [-1, 1], edges[i : i + 2]) for i in range(len(edges) - 1)])


def unaligned(array):
    return np.frombuffer(b"\0" + array.astype(float).tobytes(), offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "modes",
    [
        *(MODES.astype(kind) for kind in ["u1", "i8", "f2", "f4", ">f8", np.longdouble, object]),
        np.asfortranarray(MODES, float),
        np.repeat(MODES[::-1].astype(float), 2, axis=1)[::-1, ::2],
        np.ma.array(MODES),
        unaligned(MODES),
        MODES.tolist(),
    ],
)
def test_any_real_array_gives_the_same_field(modes):
    field = siac.Field(EDGES, modes)
    assert_array_equal(field.modes, MODES)
    assert_allclose(field(positions(EDGES, [-0.3, 0.8])), legendre.legval([-0.3, 0.8], MODES.T), atol=1e-14)


def test_a_field_keeps_its_own_copy():
    modes = MODES.astype(float)
    field = siac.Field(EDGES, modes)
    modes[:] = np.nan
    assert_array_equal(field.modes, MODES)
    with pytest.raises(ValueError, match="read-only"):
        field.modes[0, 0] = 1


@pytest.mark.parametrize(
    "nodes", [legendre.leggauss(3)[0], [-1, 0, 1], [-1, 1, 0], [-1, 0.6, 1], RADAU, CHEBYSHEV]
)
def test_nodes_show_their_edges(nodes):
    field = siac.Field.from_nodal(positions(EDGES, nodes), legendre.legval(nodes, MODES.T))
    assert_allclose(field.edges, EDGES, atol=1e-13)
    assert_allclose(field.modes, MODES, atol=1e-11)


def test_positions_in_single_precision_lose_no_digits_of_the_modes():
    nodes = legendre.leggauss(3)[0]
    field = siac.Field.from_nodal(positions(EDGES, nodes).astype("f4"), legendre.legval(nodes, MODES.T))
    assert_allclose(field.modes, MODES, atol=1e-13)


def test_other_nodes_need_the_edges_and_spare_ones_are_fitted():
    nodes = [-0.9, -0.7, 0.1, 0.5]
    x, u = positions(EDGES, nodes), legendre.legval(nodes, MODES.T)
    with pytest.raises(ValueError, match=r"Cell \d.*give those too"):
        siac.Field.from_nodal(x, u)
    assert_allclose(siac.Field.from_nodal(x, u, edges=EDGES, degree=2).modes, MODES, atol=1e-12)


def test_a_grid_has_y_before_x(rng):
    modes = rng.normal(size=(2, 5, 3, 3))
    nodes = legendre.leggauss(3)[0]
    basis = legendre.legvander(nodes, 2)
    u = np.einsum("jilk,bl,ak->jiba", modes, basis, basis)
    grid = siac.Grid(EDGES, [0, 1, 3], modes)
    assert_allclose(grid(grid.positions(nodes)), u, atol=1e-13)
    nodal = siac.Grid.from_nodal(positions(EDGES, nodes), positions([0, 1, 3], nodes), u)
    assert_allclose(nodal.modes, modes, atol=1e-12)


@pytest.mark.parametrize(("corners", "nodes", "degree"), [(3, 6, None), (3, 8, 2), (4, 9, None)])
def test_a_mesh_from_nodes_is_the_polynomial_that_they_sample(rng, rough_cells, corners, nodes, degree):
    def u(points):
        return 1 + points[..., 0] * (points[..., 0] - 3 * points[..., 1])

    points, cells = rough_cells(3, corners)
    x = rng.dirichlet(np.ones(corners), nodes) @ points[cells]
    mesh = siac.Mesh.from_nodal(points, cells, x, u(x), degree=degree)
    at = rng.random((4, 5, 2))
    assert mesh.modes.shape == (len(cells), 3, 3)
    assert_allclose(mesh(at), u(at), atol=1e-9)
    assert_allclose(mesh.with_modes(2 * mesh.modes)(at), 2 * u(at), atol=1e-9)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: siac.Field(EDGES, MODES.T), r"modes has shape \(3, 5\).*\(5, p \+ 1\)"),
        (lambda: siac.Field(EDGES, MODES.ravel()), r"modes has shape \(15,\)"),
        (lambda: siac.Field(EDGES, np.empty((5, 0))), r"modes has shape \(5, 0\)"),
        (lambda: siac.Field([EDGES], MODES), r"edges has shape \(1, 6\)"),
        (lambda: siac.Field(EDGES[::-1], MODES), "Cell 0: edges must increase"),
        (lambda: siac.Field(EDGES, np.where(MODES == 7, np.nan, MODES)), r"modes\[2, 1\] is nan"),
        (lambda: siac.Field(EDGES, np.where(MODES == 7, 1j, MODES)), r"modes\[2, 1\] is 1j"),
        (lambda: siac.Field(EDGES, MODES + 0j), "modes is complex"),
        (lambda: siac.Field(EDGES, np.ma.masked_equal(MODES, 7)), r"modes\[2, 1\] is masked"),
        (lambda: siac.Field(EDGES, list(np.ma.masked_equal(MODES, 7))), r"modes\[2, 1\] is masked"),
        (lambda: siac.Field([0, 1], [[1, None]]), r"modes\[0, 1\] is None"),
        (lambda: siac.Field([0, 1], [["1"]]), r"modes\[0, 0\] is '1'"),
        (lambda: siac.Field([0, 1], [[10**400]]), "does not fit in a double"),
        (lambda: siac.Field([0, 1, 2], [[1, 2], [3]]), "modes is not an array"),
        (lambda: siac.Field(EDGES, MODES)([0, 9]), "Point 1: 9.0 is outside"),
        (lambda: siac.Field.from_nodal(MODES, MODES.T), r"u has shape \(3, 5\)"),
        (lambda: siac.Field.from_nodal(*[positions(EDGES, RADAU).T] * 2), "Cell 1.*cell by cell"),
        (lambda: siac.Field.from_nodal(*[positions(range(5), [-1 / 3, 1])] * 2), "give those too"),
        (lambda: siac.Field([0, 1], [[1, "a"]]), r"modes\[0, 1\] is 'a'"),
        (lambda: siac.Field.from_nodal([[0, 2]], [[1, 1]], edges=[0, 1]), "Cell 0.*outside"),
        (lambda: siac.Field.from_nodal([[0, 0]], [[1, 1]], edges=[0, 1]), "Cell 0.*not distinct"),
        (lambda: siac.Grid([0, 1], [0, 1], np.ones((1, 1, 2, 3))), r"\(1, 1, p \+ 1, p \+ 1\)"),
        (lambda: siac.Grid([0, 1], [0, 1], [[[[1]]]])([0, 0, 0]), r"at has shape \(3,\)"),
        (lambda: siac.Mesh(SQUARE, [[0, 1, -1]], [[[1]]]), r"cells\[0, 2\] is -1"),
        (lambda: siac.Mesh(SQUARE, [[0, 1, 2**32 + 2]], [[[1]]]), r"cells\[0, 2\] is 4294967298"),
        (lambda: siac.Mesh(SQUARE, [[0, 1.5, 2]], [[[1]]]), r"cells\[0, 1\] is 1.5"),
        (lambda: siac.Mesh(SQUARE, [[0, 1, 2], [0, 1, 3]], [[[1]], [[1]]]), "Cell 1: it overlaps cell 0"),
        (lambda: siac.Mesh(SQUARE, [[0, 1, 2]], np.ones((1, 2, 2))), "Cell 0: on a triangle"),
        (lambda: siac.Mesh.from_nodal(SQUARE, [[0, 1, 2]], [SQUARE], [[1] * 4]), "Give the degree"),
    ],
)
def test_bad_arrays_are_refused_with_their_place(make, message):
    with pytest.raises(ValueError, match=message):
        make()
