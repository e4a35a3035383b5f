{ A callee has freed the items already. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Clean(L: TList); var I: Integer; begin for I := 0 to L.Count - 1 do TObject(L[I]).Free; end;
procedure Subject; var L: TObjectList; begin L := TObjectList.Create; L.Add(TRes.Create('a')); Clean(L); end;

begin
  Run('Subject', Subject);
end.
