{ AddPair returns its own list. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

function Make: TStrings; var L: TStringList; begin L := TStringList.Create; Result := L.AddPair('a', 'b'); end;
procedure Subject; var S: TStrings; begin S := Make; try Step(S[0]); finally S.Free; end; end;

begin
  Run('Subject', Subject);
end.
