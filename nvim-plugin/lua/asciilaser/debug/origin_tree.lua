-- The tree of where a value came from. docs/debugger.md describes its nodes.
local board = require('asciilaser.debug.board')
local session = require('asciilaser.debug.session')
local windows = require('asciilaser.debug.windows')

local M = {}

local FIRST_NODES = 8 -- How much of a tree is open at first.
local TITLE = 'Why   <CR> go to its tick   o open or fold   q close'

---@class asciilaser.Origin A node, as `al/origin` gives it.
---@field id integer
---@field label string
---@field kind string
---@field tick integer
---@field source { name: string, path: string }
---@field file? string
---@field cell asciilaser.Cell
---@field path { from: asciilaser.Cell, to: asciilaser.Cell, file?: string }[]
---@field from? asciilaser.Origin[]
---@field is_folded? boolean

---@type asciilaser.Origin, asciilaser.Origin[] The root, and the node on each line.
local root, listed = nil, {}

---@param node asciilaser.Origin
---@return boolean
local function may_have_inputs(node)
  if node.from then
    return #node.from > 0
  end
  return node.kind == 'computed' or node.kind == 'printed'
end

local function draw()
  local lines, widths = {}, {}
  listed = {}
  local function add(node, depth)
    local is_open = node.from and not node.is_folded
    local marker = not may_have_inputs(node) and '· ' or is_open and '▾ ' or '▸ '
    local lead = ('  '):rep(depth) .. marker
    table.insert(listed, node)
    table.insert(lines, { { lead, 'AlLens' }, { node.label } })
    table.insert(widths, vim.fn.strwidth(lead .. node.label))
    for _, input in ipairs(is_open and node.from or {}) do
      add(input, depth + 1)
    end
  end
  add(root, 0)

  local widest = vim.fn.max(widths)
  for index, node in ipairs(listed) do
    local file = node.file and node.source.name .. ':' or ''
    local place = ('%s%d:%d, tick %d'):format(file, node.cell[1] + 1, node.cell[2] + 1, node.tick)
    table.insert(lines[index], { (' '):rep(widest - widths[index] + 2) .. place, 'AlLens' })
  end
  windows.write_why(lines)
end

---@param node? asciilaser.Origin
local function light(node)
  local current = session.current()
  if current then
    current.origin = node
    board.draw(current)
  end
end

local function follow_cursor()
  local node = listed[vim.fn.line('.')]
  board.reveal(node)
  light(node)
end

local function open_or_fold()
  local node, asked_root = listed[vim.fn.line('.')], root
  if node.from then
    node.is_folded = not node.is_folded
    return draw()
  end
  session.ask('al/origin', { node = node.id }, function(opened)
    node.from = opened.from
    if root == asked_root and windows.find('why') then
      draw()
    end
  end)
end

local function go_to_node()
  session.ask('al/goToTick', { node = listed[vim.fn.line('.')].id })
end

function M.close()
  windows.close('why')
end

---Ask the paused program, and enter the window of its answer.
---@param question table The arguments of `al/origin`.
function M.show(question)
  local arguments = vim.tbl_extend('keep', question, { maxNodes = FIRST_NODES })
  session.ask('al/origin', arguments, function(node)
    local keys = { ['<CR>'] = go_to_node, o = open_or_fold, ['<Tab>'] = open_or_fold }
    local buf = windows.enter_why(assert(session.current()).buf, TITLE, keys)
    vim.wo[0][0].cursorline = true
    root = node
    draw()
    follow_cursor()
    vim.api.nvim_create_autocmd('CursorMoved', { buffer = buf, callback = follow_cursor })
    vim.api.nvim_create_autocmd('BufWipeout', {
      buffer = buf,
      callback = function()
        root = nil
        light(nil)
      end,
    })
  end)
end

return M
