{ The callee puts it in a list of its own choice when it is given none. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Put(R: TRes; L: TObjectList = nil); begin if L = nil then L := Shelf; L.Add(R); end;
procedure Subject; var S: TRes; begin S := TRes.Create('s'); Put(S, nil); end;

begin
  Run('Subject', Subject);
end.
