-- Breakpoints on cells. nvim-dap's own belong to whole lines, so these are kept as extmarks.
local notify = require('asciilaser.notify')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.breakpoints')
local group = vim.api.nvim_create_augroup('asciilaser.breakpoints', {})

---@class asciilaser.Breakpoint
---@field id? integer Its extmark.
---@field row integer
---@field byte integer
---@field condition? string
---@field rejected? boolean

---@type table<integer, table<integer, asciilaser.Breakpoint>> By buffer, then by extmark.
local known = vim.defaulttable(function()
  return {}
end)

---@param buf integer
---@param row integer
---@return string
local function line_at(buf, row)
  return vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ''
end

---@param buf integer
---@param point asciilaser.Breakpoint
local function draw(buf, point)
  local first = point.byte + 1
  point.id = vim.api.nvim_buf_set_extmark(buf, namespace, point.row, point.byte, {
    id = point.id,
    end_col = first + vim.str_utf_end(line_at(buf, point.row), first),
    -- The mark grows around an edit at either side, so that retyping the cell keeps it.
    right_gravity = false,
    end_right_gravity = true,
    hl_group = point.rejected and 'AlBreakpointRejected' or 'AlBreakpoint',
    sign_text = point.condition and '◇' or '◆',
    sign_hl_group = point.rejected and 'Comment' or 'DiagnosticError',
  })
  known[buf][point.id] = point
end

---Shrink each mark back to one cell after an edit, and drop those whose cell was emptied.
---@param buf integer
---@return asciilaser.Breakpoint[]
local function sync_marks(buf)
  local points = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buf, namespace, 0, -1, { details = true })) do
    local id, row, byte, details = unpack(mark)
    local last_row = details.end_row
    local point = known[buf][id]
    known[buf][id] = nil
    for each = row, last_row do
      local covered = line_at(buf, each):sub(1, each == last_row and details.end_col or -1)
      local found = covered:find('%S', each == row and byte + 1 or 1)
      if found then
        point.row, point.byte = each, found - 1
        draw(buf, point)
        table.insert(points, point)
        break
      end
    end
    if not known[buf][id] then
      vim.api.nvim_buf_del_extmark(buf, namespace, id)
    end
  end
  return points
end

---@return integer[]
function M.buffers()
  return vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.tbl_keys(known))
end

---@param buf integer
function M.clear(buf)
  known[buf] = nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param condition? string With one, the breakpoint is set even if there is one already.
function M.toggle_at_cursor(condition)
  local buf, row, byte = vim.api.nvim_get_current_buf(), vim.fn.line('.') - 1, vim.fn.col('.') - 1
  for _, point in ipairs(sync_marks(buf)) do
    if point.row == row and point.byte == byte then
      vim.api.nvim_buf_del_extmark(buf, namespace, point.id)
      if not condition then
        return
      end
    end
  end
  if not line_at(buf, row):find('^%S', byte + 1) then
    return notify.warn('This cell is empty.')
  end
  draw(buf, { row = row, byte = byte, condition = condition })

  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI' }, {
    group = group,
    buffer = buf,
    callback = function()
      sync_marks(buf)
    end,
  })
end

---@param buf integer
---@return table arguments Of `al/setCellBreakpoints`.
---@return fun(reports: { verified: boolean, message?: string }[]) show_answer
function M.request(buf)
  local points = sync_marks(buf)
  local wanted = vim.tbl_map(function(point)
    -- DAP counts from 1, in UTF-16.
    local column = vim.str_utfindex(line_at(buf, point.row), 'utf-16', point.byte) + 1
    return { line = point.row + 1, column = column, condition = point.condition }
  end, points)

  local function show_answer(reports)
    for index, point in ipairs(points) do
      local report = reports[index]
      if not report.verified and not point.rejected then
        notify.warn(('Breakpoint on line %d: %s'):format(point.row + 1, report.message))
      end
      point.rejected = not report.verified
    end
    if vim.api.nvim_buf_is_loaded(buf) then
      sync_marks(buf)
    end
  end
  return { source = { path = vim.api.nvim_buf_get_name(buf) }, breakpoints = wanted }, show_answer
end

return M
