// The style sheet of the report page.

export const STYLE = `
:root { color-scheme: light dark; --text: #1c2330; --dim: #667085; --line: #d9dee7; --back: #fff; --panel: #f5f7fa;
  --accent: #1f5fd1; --program: #dcebff; --library: #dff3e3; --interface: #fdf1d6; --imported: #eee0f7; --bad: #c0352b; --good: #1c7c3c }
@media (prefers-color-scheme: dark) {
  :root { --text: #e4e8ef; --dim: #98a2b3; --line: #364052; --back: #151a22; --panel: #1d2430;
    --accent: #7fb0ff; --program: #203a63; --library: #21452d; --interface: #4d4020; --imported: #432f55; --bad: #ff8f86; --good: #74d494 }
}
* { box-sizing: border-box }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; font: 14px/1.45 system-ui, sans-serif;
  color: var(--text); background: var(--back) }
header { display: flex; flex-wrap: wrap; gap: 4px 20px; align-items: baseline; padding: 10px 16px; border-bottom: 1px solid var(--line) }
h1 { margin: 0; font-size: 18px }
h2 { margin: 0; font-size: 16px }
h3 { margin: 16px 0 4px; font-size: 14px }
p { margin: 4px 0 }
a { color: var(--accent); text-decoration: none }
nav a { margin-right: 16px; padding-bottom: 10px }
nav a.current { border-bottom: 2px solid; font-weight: 600 }
main { flex: 1; min-height: 0; overflow: auto }
input[type=search] { width: 100%; max-width: 420px; padding: 6px 8px; font: inherit; border: 1px solid var(--line); border-radius: 4px }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
th { text-align: left; color: var(--dim); font-weight: 500 }
th, td { padding: 3px 12px 3px 0; vertical-align: top; border-bottom: 1px solid var(--line); overflow-wrap: anywhere }
code, pre { font: 12.5px ui-monospace, monospace }
pre { margin: 4px 0; padding: 8px; background: var(--panel); white-space: pre-wrap; overflow-wrap: anywhere }
summary { cursor: pointer }
.sheet > div > div > details > summary { margin: 12px 0 4px; font-weight: 600 }
td code { white-space: pre-wrap }
meter { width: 100% }
.dim { color: var(--dim) } .bad { color: var(--bad) } .good { color: var(--good) }
.sheet { padding: 12px 16px }
.targets { display: grid; grid-template-columns: 260px 1fr; height: 100% }
.targets > * { min-width: 0; overflow: auto; padding: 12px 16px }
aside { background: var(--panel); border-right: 1px solid var(--line) }
aside summary { margin-top: 6px; font-weight: 600; overflow-wrap: anywhere }
aside a { display: block; padding: 1px 0; color: inherit; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
aside a.current { color: var(--accent); font-weight: 600 }
.graph { max-height: 55vh; margin: 8px 0; overflow: auto; border: 1px solid var(--line); border-radius: 4px }
svg { display: block; margin: auto }
svg text { font: 12px ui-monospace, monospace; fill: var(--text); text-anchor: middle; dominant-baseline: central }
svg rect { fill: var(--library); stroke: var(--dim); rx: 4px }
svg .EXECUTABLE rect { fill: var(--program) }
svg .INTERFACE_LIBRARY rect { fill: var(--interface) }
svg .UTILITY rect { fill: var(--panel) }
svg .imported rect { fill: var(--imported) }
svg .current rect { stroke: var(--accent); stroke-width: 3 }
svg .edge { fill: none; stroke: var(--dim) }
.graph .edge { marker-end: url(#arrow) }
.key { display: flex; flex-wrap: wrap; gap: 2px 14px }
.key span { display: flex; align-items: center; gap: 4px }
svg marker path { fill: var(--dim) }
svg .PRIVATE { stroke-dasharray: 6 3 } svg .INTERFACE { stroke-dasharray: 1.5 2.5 } svg .DEPENDS { opacity: .35 }
`;
