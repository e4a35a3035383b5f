{ A try would end an inline declaration's scope early, or free what an anonymous method still
  needs. }
unit Example;

interface

uses
  System.SysUtils, System.Classes;

implementation

function VariableUsedLater(const Path: string): Integer;
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  try
    Lines.LoadFromFile(Path);
  except
    Lines.Free;
    raise;
  end;
  var Count := Lines.Count;
  Lines.Free;
  Result := Count;
end;

procedure ConstantUsedLater(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  const Backup = Path + '.bak';
  Lines.SaveToFile(Backup);
  Lines.Free;
  DeleteFile(Backup);
end;

procedure InterfaceHeldToTheEnd(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  var Guard: IInterface := LockFolder(Path);
  Lines.SaveToFile(Path);
  Lines.Free;
  DeleteFile(Path + '.bak');
end;

procedure FreedByTheAnonymousMethod(const Path: string; Later: Boolean);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  if Later then
  begin
    TThread.Queue(nil,
      procedure
      begin
        Lines.Free;
      end);
    Exit;
  end;
  Lines.SaveToFile(Path);
  Lines.Free;
end;

end.
