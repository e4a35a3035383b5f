{ An include file: routines with no unit around them. }
procedure TSettings.Save(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  try
    Lines.SaveToFile(Path);
  finally
    Lines.Free;
  end;
end;
