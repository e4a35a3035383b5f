{ Syntax that Free Pascal 3.2 does not compile. The lines of a multi-line string must not move. }
unit Example;

interface

uses
  System.SysUtils, System.Classes, System.Generics.Collections;

implementation

procedure InlineCreation(const Path: string);
begin
  var Lines := TStringList.Create;
  Lines.LoadFromFile(Path);
  for var Line in Lines do
    WriteLn(Line);
  Lines.Free;
end;

procedure MultiLineString(const Path: string);
var
  Query: TStringList;
begin
  Query := System.Classes.TStringList.Create;
  Query.Text := '''
    select * from orders
    where note <> 'it''s free'; end;
    ''';
  Query.SaveToFile(Path);
  Query.Free;
end;

[Obsolete('Use Export')]
procedure Attributes(const [Ref] Path: string);
var
  [Volatile] Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.SaveToFile(Path);
  System.SysUtils.FreeAndNil(Lines);
end;

procedure IfExpression(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.SaveToFile(if Path = '' then 'default.txt' else Path);
  Lines.Free;
end;

procedure InsideAnAnonymousMethod(const Path: string);
begin
  TThread.Queue(nil,
    procedure
    var
      Lines: TStringList;
    begin
      Lines := TStringList.Create;
      Lines.SaveToFile(Path);
      Lines.Free;
    end);
end;

end.
