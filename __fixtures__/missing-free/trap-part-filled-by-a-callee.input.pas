{ A callee puts someone else's object in a part. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TS = class L: TObjectList; constructor Create; destructor Destroy; override; end;
constructor TS.Create; begin L := TObjectList.Create; end;
destructor TS.Destroy; begin L.Free; inherited; end;
procedure Fill(L: TObjectList); begin L.Add(SharedRes); end;
procedure Subject; var S: TS; begin S := TS.Create; Fill(S.L); end;

begin
  Run('Subject', Subject);
end.
