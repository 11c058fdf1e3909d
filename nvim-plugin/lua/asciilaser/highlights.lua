-- Colours. Neovim's default scheme paints most syntax groups alike, so the plugin has its own.
local M = {}

---Each is a true colour and its nearest of the 256.
---@type table<string, table<'dark'|'light', [string, integer]>>
local PALETTE = {
  red = { dark = { '#ff7b72', 210 }, light = { '#c01c28', 160 } },
  orange = { dark = { '#ffab5e', 215 }, light = { '#a34a00', 130 } },
  yellow = { dark = { '#f2d55c', 221 }, light = { '#7a6200', 94 } },
  green = { dark = { '#8fdc8a', 114 }, light = { '#196c2e', 28 } },
  cyan = { dark = { '#5fd7d7', 80 }, light = { '#006b75', 30 } },
  blue = { dark = { '#7cb3ff', 111 }, light = { '#1552c7', 26 } },
  violet = { dark = { '#cfa3ff', 183 }, light = { '#7a35c2', 91 } },
  grey = { dark = { '#a0a7b4', 248 }, light = { '#555b66', 240 } },
  faint = { dark = { '#5c6370', 241 }, light = { '#9a9fa9', 247 } },
  paper = { dark = { '#14161b', 233 }, light = { '#ffffff', 231 } },
  grey_wash = { dark = { '#3a3f4b', 237 }, light = { '#c4c8d0', 251 } },
  blue_wash = { dark = { '#1f3a5f', 17 }, light = { '#b9d3f8', 153 } },
  green_wash = { dark = { '#1d4428', 22 }, light = { '#bfe8c3', 194 } },
  violet_wash = { dark = { '#43306b', 54 }, light = { '#dfcdf8', 183 } },
  red_wash = { dark = { '#582a2c', 52 }, light = { '#f8c6bf', 224 } },
}

---@class asciilaser.Style
---@field fg? string A name in the palette.
---@field bg? string
---@field blend? integer
---@field bold? boolean
---@field underline? boolean
---@field strikethrough? boolean
---@field nocombine? boolean
---@field token? string The semantic token group that gets this style.

---@type table<string, asciilaser.Style>
local STYLES = {
  AlMirror = { fg = 'blue', token = 'type.keyword' },
  AlOutputMirror = { fg = 'red', bold = true, token = 'type.operator' },
  AlNumber = { fg = 'orange', token = 'type.number' },
  AlString = { fg = 'green', token = 'type.string' },
  AlOperator = { fg = 'cyan', token = 'type.function' },
  AlControl = { fg = 'violet', bold = true, token = 'type.macro' },
  AlIo = { fg = 'green', bold = true, token = 'type.type' },
  AlWire = { fg = 'yellow', token = 'type.regexp' },
  AlWall = { fg = 'grey', token = 'type.namespace' },
  AlSlot = { fg = 'yellow', bold = true, token = 'type.parameter' },
  AlCall = { fg = 'yellow', bold = true, token = 'type.method' },
  -- Neovim draws a modifier over a type, so this one wins.
  AlDead = { fg = 'faint', nocombine = true, token = 'mod.dead' },

  AlPathIn = { bg = 'blue_wash' },
  AlPathOut = { bg = 'red_wash' },
  AlWallCell = { bg = 'grey_wash', blend = 10 },
  AlPen = { fg = 'paper', bg = 'cyan', bold = true },

  AlLiveValue = { fg = 'green' },
  AlLens = { fg = 'grey' },
  AlReached = { bg = 'green_wash' },
  AlMissed = { fg = 'paper', bg = 'red' },

  AlBeam = { fg = 'red', bg = 'red_wash' },
  AlCurrent = { fg = 'paper', bg = 'yellow' },
  AlActive = { fg = 'paper', bg = 'green', bold = true },
  AlWaiting = { bg = 'blue_wash' },
  AlFlip = { fg = 'paper', bg = 'violet', bold = true },
  AlMishap = { fg = 'paper', bg = 'orange' },
  AlValue = { fg = 'green' },
  AlEnded = { fg = 'green', bold = true },
  AlOrigin = { fg = 'paper', bg = 'cyan', bold = true },
  AlOriginPath = { fg = 'violet', bg = 'violet_wash' },
  AlBreakpoint = { fg = 'paper', bg = 'red', underline = true },
  AlBreakpointRejected = { fg = 'paper', bg = 'grey', strikethrough = true },
}

---@param style asciilaser.Style
---@return vim.api.keyset.highlight
local function in_colour(style)
  local definition = vim.deepcopy(style) --[[@as table]]
  definition.token = nil
  for _, layer in ipairs({ 'fg', 'bg' }) do
    if style[layer] then
      definition[layer], definition['cterm' .. layer] =
        unpack(PALETTE[style[layer]][vim.o.background])
    end
  end
  return definition
end

local function define()
  for name, style in pairs(STYLES) do
    -- The link lets the colours follow 'background' without overwriting a user's own group.
    vim.api.nvim_set_hl(0, name .. 'Default', in_colour(style))
    vim.api.nvim_set_hl(0, name, { link = name .. 'Default', default = true })
    for filetype in pairs(style.token and require('asciilaser.languages') or {}) do
      local token_group = ('@lsp.%s.%s'):format(style.token, filetype)
      vim.api.nvim_set_hl(0, token_group, { link = name, default = true })
    end
  end
end

---Define the groups now, and again whenever the theme changes.
function M.keep_defined()
  define()
  local group = vim.api.nvim_create_augroup('asciilaser.highlights', {})
  -- The terminal may report its background during start-up, when OptionSet is silent.
  vim.api.nvim_create_autocmd({ 'ColorScheme', 'VimEnter' }, { group = group, callback = define })
  vim.api.nvim_create_autocmd(
    'OptionSet',
    { group = group, pattern = 'background', callback = define }
  )
end

return M
