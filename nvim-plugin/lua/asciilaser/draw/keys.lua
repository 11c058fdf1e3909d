-- The <Plug> mappings of the drawing and debugging commands, and a board's default keys for them.
local commands = require('asciilaser.draw.commands')

local M = {}

---@type { [1]: string, [2]?: string, n?: string[], x?: string[], desc?: string }[]
---A command, its word and its keys. A drawing command has a description of its own.
local KEYS = {
  { 'AlDraw', n = { '<LocalLeader>d' } },
  { 'AlInsertRow', n = { '<LocalLeader>r' } },
  { 'AlInsertColumn', n = { '<LocalLeader>c' } },
  { 'AlDeleteRow', n = { '<LocalLeader>R' } },
  { 'AlDeleteColumn', n = { '<LocalLeader>C' } },
  { 'AlResizeFrame', 'right', n = { '<LocalLeader>W' } },
  { 'AlResizeFrame', 'down', n = { '<LocalLeader>H' } },
  { 'AlDelay', n = { '<LocalLeader>t' } },
  { 'AlSwap', n = { '<LocalLeader>s' } },
  { 'AlMove', 'left', x = { '<S-Left>', '<M-h>' } },
  { 'AlMove', 'down', x = { '<S-Down>', '<M-j>' } },
  { 'AlMove', 'up', x = { '<S-Up>', '<M-k>' } },
  { 'AlMove', 'right', x = { '<S-Right>', '<M-l>' } },
  { 'AlFlip', 'left-right', x = { '<LocalLeader>f' } },
  { 'AlFlip', 'top-bottom', x = { '<LocalLeader>F' } },
  { 'AlRotate', 'clockwise', x = { '<LocalLeader>r' } },
  { 'AlRotate', 'counterclockwise', x = { '<LocalLeader>R' } },
  { 'AlCopy', x = { '<LocalLeader>y' } },
  { 'AlCut', x = { '<LocalLeader>x' } },
  { 'AlPaste', n = { '<LocalLeader>p' }, x = { '<LocalLeader>p' } },
  { 'AlConnect', x = { '<LocalLeader>c' } },
  { 'AlStepBack', n = { '<LocalLeader>b' }, desc = 'Step back' },
  { 'AlRunToCursor', n = { '<LocalLeader>g' }, desc = 'Run to this cell' },
  { 'AlWhy', n = { '<LocalLeader>w' }, desc = "Show where this cell's value came from" },
  { 'AlWhy', 'output', n = { '<LocalLeader>o' }, desc = 'Pick a printed character to explain' },
}

---@param visit fun(mode: string, plug: string, desc: string, entry: table)
local function each(visit)
  for _, entry in ipairs(KEYS) do
    local plug = ('<Plug>(%s)'):format(table.concat(entry, '-'))
    local desc = entry.desc or table.concat({ commands[entry[1]].desc, entry[2] }, ' ')
    for _, mode in ipairs({ 'n', 'x' }) do
      if entry[mode] then
        visit(mode, plug, desc, entry)
      end
    end
  end
end

---@param run fun(name: string, call: asciilaser.Invocation)
function M.define_plugs(run)
  each(function(mode, plug, desc, entry)
    vim.keymap.set(mode, plug, function()
      run(entry[1], { word = entry[2], count = vim.v.count1, register = vim.v.register })
    end, { desc = desc })
  end)
end

---Give the current buffer those keys that the user has not taken, until its filetype changes.
function M.add_defaults()
  if vim.g.asciilaser_default_keys == false or vim.g.asciilaser_default_keys == 0 then
    return
  end
  each(function(mode, plug, desc, entry)
    for _, key in ipairs(entry[mode]) do
      if vim.fn.maparg(key, mode) == '' then
        vim.keymap.set(mode, key, plug, { buffer = true, desc = desc })
      end
    end
  end)
  local undo = [[call v:lua.require'asciilaser.draw.keys'.remove_defaults()]]
  vim.b.undo_ftplugin = undo .. ' | ' .. (vim.b.undo_ftplugin or '')
end

function M.remove_defaults()
  each(function(mode, plug, _, entry)
    for _, key in ipairs(entry[mode]) do
      local mapping = vim.fn.maparg(key, mode, false, true)
      if mapping.buffer == 1 and mapping.rhs == plug then
        vim.keymap.del(mode, key, { buffer = true })
      end
    end
  end)
end

return M
