-- Taking the keyboard and the terminal's pastes, and naming their keys as `al.draw` does.
local cells = require('asciilaser.cells')
local keymap_guard = require('asciilaser.draw.keymap_guard')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.input')

local NAMED = {
  ['<BS>'] = 'backspace',
  ['<S-BS>'] = 'backspace',
  ['<C-H>'] = 'backspace',
  ['<Del>'] = 'delete',
  ['<CR>'] = 'enter',
  ['<S-CR>'] = 'enter',
  ['<NL>'] = 'enter',
  ['<Tab>'] = ' ',
  ['<S-Tab>'] = 'fork',
  ['<S-Space>'] = ' ',
}
for _, arrow in ipairs({ 'Left', 'Down', 'Up', 'Right' }) do
  NAMED[('<%s>'):format(arrow)] = 'move-' .. arrow:lower()
  for _, modifier in ipairs({ 'S', 'C', 'M' }) do
    NAMED[('<%s-%s>'):format(modifier, arrow)] = 'turn-' .. arrow:lower()
  end
end

local COMPLETING = { ['<C-Space>'] = true, ['<Nul>'] = true, ['<C-N>'] = true }

-- These keys each run a whole command, so Neovim gets them and draw mode goes on. The last two are
-- a mapping's Lua function and a paste in a macro.
local PASS_THROUGH = { [vim.keycode('<Cmd>')] = true, ['\128\253g'] = true, ['\128PS'] = true }

---@class asciilaser.Listener
---@field press fun(keys: string[])
---@field flush fun() Called before another command runs, so that it sees all that was drawn.
---@field complete fun()
---@field leave fun()

---@param listener asciilaser.Listener
---@param key string
---@return string? discard An empty string keeps the key from Neovim.
local function dispatch(listener, key)
  local name = vim.fn.keytrans(key)
  if NAMED[name] or key:find('^[^%z\1-\31\127\128]') then
    listener.press({ NAMED[name] or key })
  elseif COMPLETING[name] then
    listener.complete()
  elseif PASS_THROUGH[key] then
    return listener.flush()
  elseif name == '<Ignore>' or name:find('ScrollWheel') or name:find('MouseMove') then
    return
  else
    listener.leave()
    if name ~= '<Esc>' and name ~= '<C-C>' then
      vim.api.nvim_feedkeys(key, 'mi', false) -- Again, now that it has its own mapping back.
    end
  end
  return ''
end

---@param typed string
---@return integer
local function count_keys(typed)
  return vim.fn.strchars((vim.fn.keytrans(typed):gsub('%b<>', '.')))
end

---One line is typed, and several are a rectangle.
---@param text string
---@return string[]
local function keys_of(text)
  if text:find('\n.') then
    return { 'paste:' .. text }
  end
  local keys = {}
  for _, character in text:gmatch(cells.CHARACTER) do
    table.insert(keys, character == '\n' and 'enter' or (character:gsub('[%z\1-\31]', ' ')))
  end
  return keys
end

---Drop what was typed ahead for a draw mode that did not start. It would run as commands.
function M.discard_typeahead()
  repeat
    local key = vim.fn.getcharstr(0)
    if PASS_THROUGH[key] then
      return vim.api.nvim_feedkeys(key, 'ni', false)
    end
  until key == '' or key == vim.keycode('<Esc>')
end

---@param buf integer The current buffer.
---@param listener asciilaser.Listener
---@return fun() release
function M.capture(buf, listener)
  -- Unless they are mapped, Neovim reads Alt as Escape, and CTRL-C drops the keys before it.
  local extra_keys = { '<M-Left>', '<M-Down>', '<M-Up>', '<M-Right>', '<C-C>' }
  local remove_guard = keymap_guard.install(buf, extra_keys)

  -- Keys that nobody typed are the rest of the macro or mapping that began the mode. Once Neovim
  -- has been idle, they can only be some plugin's `:normal`.
  local has_idled, expected = false, 0
  vim.api.nvim_create_autocmd('SafeState', {
    once = true,
    callback = function()
      has_idled = true
    end,
  })
  vim.on_key(function(key, typed)
    -- A mapped sequence is reported as typed all at once, with its first key.
    expected = typed ~= '' and count_keys(typed) or expected - 1
    if (expected > 0 or not has_idled) and vim.fn.mode(1) == 'n' then
      return dispatch(listener, key)
    end
  end, namespace)

  local paste, pasted = vim.paste, ''
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.paste = function(lines, phase)
    -- A long paste comes in pieces, which may part the bytes of a character.
    pasted = (phase > 1 and pasted or '') .. table.concat(lines, '\n')
    if phase == -1 or phase == 3 then
      listener.press(keys_of(pasted))
    end
    return true
  end

  return function()
    vim.paste = paste
    vim.on_key(nil, namespace)
    remove_guard()
  end
end

return M
