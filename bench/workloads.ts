/** The same data through each tool. Everything is red, which is how its pixels are found. */
import path from 'node:path';

const UPLOT = path.join(__dirname, '../node_modules/uplot/dist/uPlot');
const MATPLOTLIB = 'import matplotlib.pyplot as plt';

export const START = 'import numpy as np, matplotlib.pyplot as plt\nrng = np.random.default_rng(0)';

export const TOOLS = {
  mpltracker: `${MATPLOTLIB}\n%load_ext mpltracker\n%config MPLTrackerDisplay.max_megabytes = 500`,
  inline: MATPLOTLIB,
  ipympl: `%matplotlib widget\n${MATPLOTLIB}`,
  mpld3: `${MATPLOTLIB}
import mpld3, mpld3.urls, pathlib
from IPython.display import HTML, display
display(HTML("".join(f"<script>{pathlib.Path(file).read_text()}</script>" for file in (mpld3.urls.D3_LOCAL, mpld3.urls.MPLD3_LOCAL))))
mpld3.enable_notebook()`,
  bokeh: `from bokeh.io import output_notebook, show
from bokeh.layouts import gridplot
from bokeh.plotting import figure
from bokeh.resources import INLINE
output_notebook(INLINE, hide_banner=True)
from bokeh.embed import components
from IPython.display import HTML, Javascript, display
def show_when_attached(plot):
    # In a reopened notebook, the script of show() runs before its element is on the page, and fails.
    script, element = components(plot, wrap_script=False)
    wait = "(function go() { document.querySelector('[data-root-id]') ? run() : requestAnimationFrame(go) })()"
    display(HTML(element), Javascript(f"const run = () => {{{script}}}; {wait}"))
def new(width=640, height=480):
    return figure(width=width, height=height, tools="pan,wheel_zoom", active_scroll="wheel_zoom")`,
  plotly: `import plotly.graph_objects as go
from plotly.subplots import make_subplots
def show(figure):
    go.Figure(figure).update_layout(width=640, height=480, showlegend=False, dragmode="pan").show(config={"scrollZoom": True})`,
  // uPlot leaves the wheel and dragging to the page, and has no package for Python.
  uplot: `import base64, pathlib
from IPython.display import HTML, display
read = lambda ending: pathlib.Path(${JSON.stringify(UPLOT)} + ending).read_text()
display(HTML(f"<style>{read('.min.css')}</style><script>{read('.iife.min.js')}" + """
window.showLine = (texts) => {
  const data = texts.map((text) => new Float64Array(Uint8Array.fromBase64(text).buffer));
  const options = { width: 640, height: 480, series: [{}, { stroke: 'red', width: 2 }], scales: { x: { time: false } }, cursor: { drag: { x: false } } };
  const plot = new uPlot(options, data, document.querySelector('.line-plot:empty'));
  const move = (left, right) => {
    const { min, max } = plot.scales.x;
    plot.setScale('x', { min: min + left * (max - min), max: max + right * (max - min) });
  };
  plot.over.onwheel = (event) => { event.preventDefault(); move(0.08, -0.08); };
  plot.over.onmousemove = ({ buttons, movementX }) => buttons && move(-movementX / 600, -movementX / 600);
}</script>"""))
def show(*arrays):
    display(HTML(f"<div class='line-plot'></div><script>showLine({[base64.b64encode(a).decode() for a in arrays]})</script>"))`,
};

export type Tool = keyof typeof TOOLS;

export interface Workload {
  data: string;
  matplotlib: string;
  bokeh: string;
  plotly: string;
}

export function cellFor(tool: Tool, work: Workload): string {
  const { matplotlib, bokeh, plotly } = work;
  const saved = Object.values(SAVED).includes(work);
  if (tool === 'bokeh') return `p = new(); ${bokeh}; ${saved ? 'show_when_attached' : 'show'}(p)`;
  if (tool === 'uplot') return 'show(x, y)';
  return tool === 'plotly' ? plotly : `plt.close("all"); plt.figure(); ${matplotlib};`;
}

export const line = (count: string): Workload => ({
  data: `x = np.arange(${count}) / 1000; y = rng.normal(size=${count}).cumsum()`,
  matplotlib: 'plt.plot(x, y, "r")',
  bokeh: 'p.line(x, y, color="red")',
  plotly: 'show(go.Scatter(x=x, y=y, mode="lines", line_color="red"))',
});

export const scatter = (count: string): Workload => ({
  data: `x, y = rng.normal(size=(2, ${count}))`,
  matplotlib: 'plt.scatter(x, y, 4, "r", linewidths=0)',
  bokeh: 'p.scatter(x, y, size=3, color="red", line_color=None)',
  plotly: 'show(go.Scattergl(x=x, y=y, mode="markers", marker={"size": 3, "color": "red"}))',
});

export const SAVED: Record<string, Workload> = {
  '1,000 lines': {
    data: 'x = np.arange(200.0); ys = rng.normal(size=(1000, 200)).cumsum(axis=1)',
    matplotlib: 'plt.plot(x, ys.T, "r", lw=0.72)',
    bokeh: 'p.multi_line([x] * 1000, list(ys), color="red")',
    plotly:
      'show(go.Scatter(x=np.tile([*x, np.nan], 1000), y=np.c_[ys, [np.nan] * 1000].ravel(), mode="lines", line={"color": "red", "width": 1}))',
  },
  '20,000 bars': {
    data: 'x = np.arange(20000); y = rng.uniform(size=20000)',
    matplotlib: 'plt.bar(x, y, 1, color="r")',
    bokeh: 'p.vbar(x, 1, y, color="red", line_color=None)',
    plotly: 'show(go.Bar(x=x, y=y, width=1, marker={"color": "red", "line_width": 0}))',
  },
  '10×10 subplots': {
    data: 'ys = rng.normal(size=(100, 50))',
    matplotlib: '[ax.plot(y, "r") for ax, y in zip(plt.gcf().subplots(10, 10).flat, ys)]',
    bokeh:
      'ps = [new(64, 48) for _ in ys]; [q.line(np.arange(50), y, color="red") for q, y in zip(ps, ys)]; p = gridplot(ps, ncols=10)',
    plotly:
      'show(make_subplots(10, 10).add_traces([go.Scatter(y=y, line_color="red") for y in ys], [i // 10 + 1 for i in range(100)], [i % 10 + 1 for i in range(100)]))',
  },
  '4096² image': {
    data: 'z = (np.add.outer(*[np.arange(4096) // 32] * 2) + rng.integers(2, size=(4096, 4096))).astype("u1")',
    matplotlib: 'plt.imshow(z, cmap="autumn")',
    bokeh: 'p.image([z], 0, 0, 1, 1, palette=[f"#ff{i:02x}00" for i in range(256)])',
    plotly:
      'import plotly.express as px; show(px.imshow(plt.cm.autumn(z, bytes=True)[..., :3], binary_string=True))',
  },
};

const collection = (lines: string) =>
  `plt.gca().add_collection(plt.matplotlib.collections.LineCollection(${lines}, color="r")); plt.autoscale()`;

/** A million points in other forms than a solid line, which is their peer. */
export const CROWDS: Record<string, Workload> = Object.fromEntries(
  Object.entries({
    fill_between: 'plt.fill_between(x, y - 50, y + 50, color="r")',
    'error bars': 'plt.errorbar(x, y, 50, color="r")',
    'line collection': collection('np.c_[x, y].reshape(1000, 1000, 2)'),
    'collection of segments': collection('np.c_[x, y].reshape(-1, 2, 2)'),
    'dotted line': 'plt.plot(x, y, "r:")',
  }).map(([name, matplotlib]) => [name, { ...line('10**6'), matplotlib }]),
);
