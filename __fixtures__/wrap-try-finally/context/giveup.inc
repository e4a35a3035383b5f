if Path = '' then
begin
  Lines.Free;
  Exit;
end;
