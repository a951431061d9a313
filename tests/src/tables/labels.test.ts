import { readLabel } from '../../../src/tables/labels';
import { python } from '../../support/python';

const LABELS: [string, string, string?][] = [
  ['Flux [Jy]', 'Flux', 'Jy'],
  ['Time since burst (days)', 'Time_since_burst', 'd'],
  ['$\\lambda$ [$\\mu$m]', 'lambda', 'um'],
  ['v (km s$^{-1}$)', 'v', 'km s-1'],
  ['$F_\\nu$ [$10^{-17}$ erg/s/cm²/Å]', 'F_nu', '1e-17 erg s-1 cm-2 Angstrom-1'],
  ['Mass [M$_\\odot$]', 'Mass', 'solMass'],
  ['Temperature (°C)', 'Temperature', 'deg_C'],
  ['Temperature (K)', 'Temperature', 'K'],
  ['Force (N)', 'Force', 'N'],
  ['Rate [1/s]', 'Rate', 's-1'],
  ['Share (%)', 'Share', '%'],
  ['Sample size (N)', 'Sample_size_N'],
  ['Temperature (C)', 'Temperature_C'],
  ['log Flux [Jy]', 'log_Flux_Jy'],
  ['$\\log_{10}(L)$ [erg/s]', 'log_10_L_erg_s'],
  ['[Fe/H]', 'Fe_H'],
  ['f(s)', 'f_s'],
  ['Intensity (a.u.)', 'Intensity_a_u'],
  ['Colour (B-V)', 'Colour_B_V'],
  ['c [J/kg K]', 'c_J_kg_K'],
  ['$\\frac{dN}{dM}$ Größe', 'dN_dM_Gro_e'],
  ['時間', ''],
  ['Mass (g)', 'Mass', 'g'],
  ['Distance (AU)', 'Distance', 'AU'],
  ['Acceleration (g)', 'Acceleration_g'],
  ['Absorbance (AU)', 'Absorbance_AU'],
  ['Amplitude (au)', 'Amplitude_au'],
  ['Quality (S/N)', 'Quality_S_N'],
  ['S/N', 'S_N'],
  ['[C/H]', 'C_H'],
  ['[Mg/H]', 'Mg_H'],
  ['r [Mpc/h]', 'r_Mpc_h'],
  ['k [h Mpc$^{-1}$]', 'k_h_Mpc_1'],
  ['Temperature (min)', 'Temperature_min'],
  ['Temperature (degrees)', 'Temperature_degrees'],
  ['Total (K)', 'Total_K'],
  ['Population (M)', 'Population_M'],
  ['Market size (m)', 'Market_size_m'],
  ['Effect size (d)', 'Effect_size_d'],
  ['Time (pm)', 'Time_pm'],
  ['Date (m/d)', 'Date_m_d'],
  ['Heating (C/min)', 'Heating_C_min'],
  ['Flux (erg/s/cm2/A)', 'Flux_erg_s_cm2_A'],
  ['Counts / s', 'Counts_s'],
  ['Events / GeV', 'Events_GeV'],
  ['$T_{\\rm eff}$ [K]', 'T_eff', 'K'],
  ['$\\Delta t$ (min)', 'Delta_t', 'min'],
  ['Speed (km/h)', 'Speed', 'km h-1'],
  ['Conductivity (S/m)', 'Conductivity', 'S m-1'],
  ['Temperature (deg C)', 'Temperature', 'deg_C'],
  ['Concentration (µM)', 'Concentration', 'umol l-1'],
  ['Rate (mM/s)', 'Rate', 'mmol l-1 s-1'],
  ['Energy (kWh)', 'Energy', 'kW h'],
  ['Size (kDa)', 'Size', '1e3 Da'],
  ['Memory (GB)', 'Memory', 'Gbyte'],
  ['CO2 (ppm)', 'CO2', '1e-6'],
  ['Time / s', 'Time', 's'],
  ['Wavelength/nm', 'Wavelength', 'nm'],
  ['Wavenumber / cm$^{-1}$', 'Wavenumber', 'cm-1'],
];

test('labels give a unit only when they really have one, the same in Python, and astropy knows it', () => {
  const ours = LABELS.map(([label]) => readLabel(label));
  expect(ours).toEqual(LABELS.map(([, name, unit]) => ({ name, unit })));
  const theirs = python(
    `from astropy.units import Unit
from mpltracker._data.labels import read_label
from mpltracker._document.units import VOCABULARY as known
result = [read_label(label) for label in given]
prefixed = [p + s for p in ["", *known["prefixes"]] for s in known["prefixed"] if p + s not in known["never"]]
for unit in [unit for _, unit in result if unit] + known["plain"] + list(known["aliases"].values()) + prefixed:
    Unit(unit)`,
    LABELS.map(([label]) => label),
  );
  expect(theirs).toEqual(ours.map(({ name, unit }) => [name, unit ?? null]));
});
