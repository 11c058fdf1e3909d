-- A stroke is all that is typed between entering and leaving draw mode. It sends the keys to the
-- server and applies the edits that come back, as one undo step.
--
-- Each request needs the pen of the one before, so only one is ever under way. Keys that come
-- meanwhile go together in the next.
local cursor = require('asciilaser.draw.cursor')
local notify = require('asciilaser.notify')
local requests = require('asciilaser.draw.requests')

---@class asciilaser.Stroke
---@field client vim.lsp.Client
---@field buf integer
---@field cell asciilaser.Cell
---@field heading string
---@field on_move fun()
---@field on_failure fun(failure: string)
---@field private pen? string The server's own record.
---@field private waiting string[]
---@field private is_busy? boolean
---@field private is_abandoned? boolean
---@field private changedtick? integer The buffer's 'changedtick' after the stroke's latest edit.
local Stroke = {}
Stroke.__index = Stroke

---@param fields table The public ones.
---@return asciilaser.Stroke
function Stroke.new(fields)
  return setmetatable(vim.tbl_extend('error', fields, { waiting = {} }), Stroke)
end

---Keep an edit below the text from adding a blank row. Neovim appends such an edit as whole lines,
---and takes its final line end for the start of one more.
---@param edits lsp.TextEdit[]
---@param buf integer
local function drop_final_line_end(edits, buf)
  for _, edit in ipairs(edits) do
    if edit.range.start.line >= vim.api.nvim_buf_line_count(buf) then
      edit.newText = edit.newText:gsub('\r?\n$', '')
    end
  end
end

---Apply edits as part of the stroke's undo step.
---@param edits lsp.TextEdit[]
function Stroke:write(edits)
  vim.api.nvim_buf_call(self.buf, function()
    if self.changedtick == vim.b.changedtick then
      vim.cmd.undojoin()
    end
    local restore = cursor.save()
    drop_final_line_end(edits, self.buf)
    vim.lsp.util.apply_text_edits(edits, self.buf, self.client.offset_encoding)
    restore()
    self.changedtick = vim.b.changedtick
  end)
end

---@private
function Stroke:send()
  if self.is_busy or #self.waiting == 0 then
    return
  end
  local keys, changedtick = self.waiting, vim.b[self.buf].changedtick
  self.waiting, self.is_busy = {}, true
  local arguments = { keys = keys, pen = self.pen, position = self.cell, heading = self.heading }
  requests.send(self.client, self.buf, 'al.draw', arguments, function(failure, result)
    self.is_busy = false
    if self.is_abandoned then
      return
    elseif failure or not vim.bo[self.buf].modifiable then
      return self.on_failure(failure or "'modifiable' is off.")
    elseif vim.b[self.buf].changedtick ~= changedtick then
      self.waiting = vim.list_extend(keys, self.waiting) -- The edits are for an older text.
    else
      if #result.edits > 0 then
        self:write(result.edits)
      end
      self.pen, self.cell, self.heading = result.pen, result.cell, result.heading
      self.on_move()
      if result.notice ~= '' then
        notify.echo(result.notice)
      end
    end
    self:send()
  end)
end

---@param keys string[] As `al.draw` names them.
function Stroke:press(keys)
  vim.list_extend(self.waiting, keys)
  self:send()
end

---Wait until every key is in the text.
function Stroke:flush()
  local failure = requests.wait(self.client, function()
    return self.is_abandoned or not self.is_busy
  end)
  if failure then
    self.on_failure(failure)
  end
end

function Stroke:abandon()
  self.is_abandoned = true
end

return Stroke
