import pytest
from submissions import submitted

from mpltracker._export.submission.checklist import findings

LABELS = "; plt.xlabel('Time [s]'); plt.ylabel('Flux [Jy]')"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("plt.plot([1, 2], [3, 4])" + LABELS, []),
        ("plt.hist([1, 2]); plt.xlabel('Mass [kg]')", []),
        ("plt.bar(['a', 'b'], [1, 2]); plt.ylabel('Share (%)')", []),
        ("plt.imshow([[1, 2], [3, 5]]); plt.colorbar(label='T [K]')", []),
        ("plt.plot([1, 2], [3, 4]); plt.xlabel('Time [s]')", ["no label: y."]),
        ("plt.plot([1, 2], [3, 4])" + LABELS.replace(" [Jy]", ""), ["no unit: Flux."]),
        ("plt.plot([1, 2], label='a'); plt.plot([5, 3])" + LABELS, ["no name: orange line."]),
        ("plt.errorbar([1, 2], [3, 4], 0.1)" + LABELS, ["error they hold: Flux_error."]),
        ("plt.scatter([1, 2], [3, 4], s=[10, 50])" + LABELS, ["drawing coordinates"]),
        (
            "plt.boxplot([[1, 2, 4], [2, 3, 7]]); plt.xticks([1, 2], 'ab'); plt.ylabel('m [g]')",
            ["values behind"],
        ),
        ("plt.text(0, 0, 'Only words')", ["no data"]),
    ],
)
def test_what_an_editor_would_send_back(source, expected):
    found = findings(submitted(source))
    assert len(found) == len(expected), found
    assert all(part in text for part, text in zip(expected, found, strict=True)), found


def test_means_are_complete_only_with_their_values():
    start = "import seaborn as sns; d = {'g': list('aaabbb'), 'm [g]': [1, 2, 4, 2, 3, 7]}\n"
    bars = f"{start}sns.barplot(d, x='g', y='m [g]', errorbar='sd')\n"
    assert ["values behind" in text for text in findings(submitted(bars))] == [True]
    both = findings(submitted(f"{bars}sns.stripplot(d, x='g', y='m [g]')"))
    assert not any("values behind" in text for text in both)
